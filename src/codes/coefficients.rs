//! The coefficient tables of Methods 2 and 3, interpolated linearly in m.

use std::sync::LazyLock;

use super::{Code, Topic};
use crate::units::{Measure, Ratio, ratio, significant};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method2Row {
    Continuous,
    Discontinuous,
    Positive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method3Table {
    Negative,
    PositiveDead,
    PositiveLive,
    LoadShare,
}

/// The numbers of each row after its `labels` leading cells. A blank cell, where no such moment exists, is zero.
fn rows(table: &str, labels: usize) -> Vec<Vec<f64>> {
    table
        .lines()
        .skip(1)
        .map(|line| line.split(',').skip(labels).map(|cell| cell.parse().unwrap_or(0.0)).collect())
        .collect()
}

/// Three rows for each case: m = 1.0 down to 0.5, then the long span.
static METHOD_2: LazyLock<Vec<Vec<f64>>> = LazyLock::new(|| rows(include_str!("tables/method2.csv"), 2));
/// Eleven rows, m = 1.00 down to 0.50, for each table and direction; a column for each case.
static METHOD_3: LazyLock<Vec<Vec<f64>>> = LazyLock::new(|| rows(include_str!("tables/method3.csv"), 3));

/// Reads a table whose `count` entries run evenly from m = 1 down to 0.5.
fn interpolate(
    m: Ratio,
    count: usize,
    entry: impl Fn(usize) -> f64,
    symbol: &'static str,
    title: &'static str,
) -> Ratio {
    let step = 0.5 / (count - 1) as f64;
    let place = ((1.0 - m.get()) / step).clamp(0.0, (count - 1) as f64);
    let nearest = (place + 0.5) as usize;
    let row = |index: usize| format!("m = {} gives {}", significant(1.0 - step * index as f64, 3), entry(index));
    if (place - nearest as f64).abs() < 1e-9 {
        return ratio(entry(nearest)).named(symbol, Measure::Number, title).using(m).note(|_| row(nearest));
    }
    let upper = place as usize;
    let tabulated = |index: usize, symbol| {
        ratio(entry(index)).named(symbol, Measure::Number, "From the table").note(|_| row(index))
    };
    let (low, high) = (tabulated(upper + 1, "C1"), tabulated(upper, "C2"));
    let value = low + (high - low) * (m - (1.0 - step * (upper + 1) as f64)) / step;
    value.named(symbol, Measure::Number, title)
}

/// Method 2's coefficient for the short span, or for the long one. Its last column serves m of 0.5 and less.
pub fn method2(code: Code, case: Ratio, row: Method2Row, m: Ratio, is_short: bool) -> Ratio {
    let entries = &METHOD_2[3 * (case.get() as usize - 1) + row as usize];
    let title = ["Coefficient at a continuous edge", "Coefficient at a discontinuous edge", "Coefficient at midspan"]
        [row as usize];
    let coefficient = match is_short {
        true => interpolate(m, 6, |column| entries[column], "C", title),
        false => ratio(entries[6]).named("C", Measure::Number, title).note(|_| "the long span, for every m"),
    };
    coefficient.using(case).cite(code.clause(Topic::Method2))
}

/// Method 3's coefficient for the short span a, or for the long span b. m is at least 0.5.
pub fn method3(code: Code, case: Ratio, table: Method3Table, m: Ratio, is_short: bool) -> Ratio {
    let (symbols, title) = match table {
        Method3Table::Negative => (["Ca,neg", "Cb,neg"], "Coefficient for negative moment"),
        Method3Table::PositiveDead => (["Ca,dl", "Cb,dl"], "Coefficient for positive moment from dead load"),
        Method3Table::PositiveLive => (["Ca,ll", "Cb,ll"], "Coefficient for positive moment from live load"),
        Method3Table::LoadShare => (["Wa", "Wb"], "Share of the load that spans this way"),
    };
    let direction = usize::from(!is_short);
    let (first, column) = (11 * (2 * table as usize + direction), case.get() as usize - 1);
    let coefficient = interpolate(m, 11, |row| METHOD_3[first + row][column], symbols[direction], title);
    coefficient.using(case).cite(code.clause(Topic::Method3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_are_in_the_order_that_the_lookup_assumes() {
        let labels = |table: &str, count| -> Vec<String> {
            table.lines().skip(1).map(|line| line.split(',').take(count).collect::<Vec<_>>().join(" ")).collect()
        };
        let mut expected = Vec::new();
        for table in ["negative", "positive_dead", "positive_live", "load_share"] {
            for direction in ["a", "b"] {
                expected.extend((0..11).map(|row| format!("{table} {direction} {:.2}", 1.0 - 0.05 * f64::from(row))));
            }
        }
        assert_eq!(labels(include_str!("tables/method3.csv"), 3), expected);
        let rows = ["negative_continuous", "negative_discontinuous", "positive"];
        let expected: Vec<String> = (1..=5).flat_map(|case| rows.map(|row| format!("{case} {row}"))).collect();
        assert_eq!(labels(include_str!("tables/method2.csv"), 2), expected);
    }

    #[test]
    fn the_two_load_shares_add_up_to_one() {
        for row in 66..77 {
            for case in 0..9 {
                assert!((METHOD_3[row][case] + METHOD_3[row + 11][case] - 1.0).abs() < 1e-9, "row {row}, case {case}");
            }
        }
    }
}
