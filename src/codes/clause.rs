//! Where each edition prints each rule.

use std::fmt;

use super::Edition;

macro_rules! topics {
    ($($topic:ident $of63:literal $of11:literal $of14:literal $of19:literal $bnbc:literal)*) => {
        /// A rule that the program cites.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Topic { $($topic),* }

        impl Topic {
            fn numbers(self) -> [&'static str; 5] {
                match self { $(Self::$topic => [$of63, $of11, $of14, $of19, $bnbc]),* }
            }
        }
    };
}

// ACI 318-63, -11, -14, -19 and -25, then BNBC 2020 Part 6. `T` marks a table and `F` a figure.
// Where an edition prints no such rule, the citation names the edition that it is borrowed from.
topics! {
    Combinations      "1506"    "9.2.1"      "T5.3.1"      "T5.3.1"      "2.7.3.1"
    Phi               "1504"    "9.3.2"      "21.2"        "21.2"        "6.2.3.2"
    StrainLimit       "1601"    "10.3.5"     "7.3.3.1"     "7.3.3.1"     "6.3.3.5"
    TwoWayStrainLimit "1601"    "10.3.5"     "8.3.3.1"     "8.3.3.1"     "6.3.3.5"
    BeamStrainLimit   "1601"    "10.3.5"     "9.3.3.1"     "9.3.3.1"     "6.3.3.5"
    StressBlock       "1503"    "10.2"       "22.2.2"      "22.2.2"      "6.3.2"
    Beta1             "1503"    "10.2.7.3"   "T22.2.2.4.3" "T22.2.2.4.3" "6.3.2.7.3"
    Modulus           "1102"    "8.5.1"      "19.2.2.1"    "19.2.2.1"    "6.1.7.1"
    Rupture           ""        "9.5.2.3"    "19.2.3.1"    "19.2.3.1"    "6.2.5.2.3"
    Lambda            ""        "8.6.1"      "19.2.4"      "19.2.4"      "6.1.8.1"
    LeastStrength     ""        "5.1.1"      "19.2.1.1"    "19.2.1.1"    "6.1.3.6"
    RootCap           ""        "11.1.2"     "22.5.3.1"    "22.5.3.1"    "6.4.1.2"
    YieldCap          "1505"    "9.4"        "T20.2.2.4(a)" "T20.2.2.4(a)" "6.2.4"
    Allowable         "1002"    ""           ""            ""            "Appendix J"
    AllowableSteel    "1003"    ""           ""            ""            "Appendix J"
    ElasticSection    "1101"    ""           ""            ""            "Appendix J"
    OneWayThickness   "T909(b)" "T9.5(a)"    "T7.3.1.1"    "T7.3.1.1"    "T6.6.1"
    BeamDepth         "T909(b)" "T9.5(a)"    "T9.3.1.1"    "T9.3.1.1"    "T6.6.1"
    FlatThickness     "2104"    "T9.5(c)"    "T8.3.1.1"    "T8.3.1.1"    "T6.6.3"
    TwoWayThickness   "2002"    "9.5.3.3"    "T8.3.1.2"    "T8.3.1.2"    "6.2.5.3.3"
    Drop              ""        "13.2.5"     "8.2.4"       "8.2.4"       "6.5.2.5"
    DropDepth         ""        "13.3.7"     "8.5.2.2"     "8.5.2.2"     "6.5.3.7"
    StiffnessRatio    ""        "13.2.4"     "8.4.1.8"     "8.4.1.8"     "6.5.2.4"
    OneWayMinSteel    "911"     "10.5.4"     "T7.6.1.1"    "7.6.1.1"     "8.1.11.2"
    TwoWayMinSteel    "911"     "13.3.1"     "T8.6.1.1"    "8.6.1.1"     "8.1.11.2"
    ShrinkageSteel    "807"     "7.12.2.1"   "T24.4.3.2"   "24.4.3.2"    "8.1.11.2"
    SteelOverColumns  ""        ""           ""            "8.6.1.2"     ""
    OneWaySpacing     "804"     "7.6.5"      "7.7.2.3"     "7.7.2.3"     "6.3.5.4"
    TwoWaySpacing     "2002"    "13.3.2"     "8.7.2.2"     "8.7.2.2"     "6.5.3.2"
    ShrinkageSpacing  "807"     "7.12.2.2"   "24.4.3.3"    "24.4.3.3"    "8.1.11.2(c)"
    CrackControl      ""        "10.6.4"     "T24.3.2"     "T24.3.2"     "6.3.6.4"
    ClearSpacing      "804"     "7.6.1"      "25.2.1"      "25.2.1"      "8.1.6"
    Cover             "808"     "7.7.1"      "T20.6.1.3.1" "T20.5.1.3.1" "8.1.7.2"
    OneWayShear       "1701"    "11.2.1.1"   "22.5.5.1"    "T22.5.5.1"   "6.4.2.1.1"
    SizeEffect        ""        ""           ""            "22.5.5.1.3"  ""
    ShearSection      "1701"    "11.1.3"     "7.4.3.2"     "7.4.3.2"     "6.4.1.3"
    TwoWayShearSection "1701"   "11.1.3"     "8.4.3.2"     "8.4.3.2"     "6.4.1.3"
    BeamShearSection  "1701"    "11.1.3"     "9.4.3.2"     "9.4.3.2"     "6.4.1.3"
    PunchingSection   "1707"    "11.11.1.2"  "22.6.4.1"    "22.6.4.1"    "6.4.10.1.2"
    PunchingStrength  "1707"    "11.11.2.1"  "T22.6.5.2"   "T22.6.5.2"   "6.4.10.2.1"
    TransferShare     ""        "13.5.3.2"   "8.4.2.3.2"   "8.4.2.2.2"   "6.5.5.3.2"
    CornerRelief      ""        "13.5.3.3"   "T8.4.2.3.4"  "T8.4.2.2.4"  "6.5.5.3.3"
    TransferWidth     ""        "13.5.3.2"   "8.4.2.3.3"   "8.4.2.2.3"   "6.5.5.3.2"
    PunchingStress    ""        "11.11.7.2"  "8.4.4.2.3"   "8.4.4.2.3"   "6.4.10.7.2"
    NearOpenings      ""        "11.11.6"    "22.6.4.3"    "22.6.4.3"    "6.4.10.6"
    SlabStirrups      ""        "11.11.3"    "22.6.7"      "22.6.7"      "6.4.10.3"
    Studs             ""        "11.11.5"    "22.6.8"      "22.6.8"      "6.4.10.5"
    Coefficients      "904"     "8.3.3"      "6.5"         "6.5"         "6.1.4.3"
    Patterns          "904"     "8.11.2"     "6.4.2"       "6.4.2"       "6.1.12.2"
    TwoWayPatterns    ""        "13.7.6"     "6.4.3"       "6.4.3"       "6.5.7.6"
    Method2           "A2002"   ""           ""            ""            ""
    Method3           "A2003"   ""           ""            ""            "6.5.8.3.1"
    Method3Scope      "A2003"   ""           ""            ""            "6.5.8.2"
    Method3SideRules  "A2003"   ""           ""            ""            ""
    DdmLimits         ""        "13.6.1"     "8.10.2"      ""            "6.5.6.1"
    StaticMoment      ""        "13.6.2"     "8.10.3"      ""            "6.5.6.2"
    DdmShares         ""        "13.6.3"     "8.10.4"      ""            "6.5.6.3"
    StripShares       ""        "13.6.4"     "8.10.5"      ""            "6.5.6.4"
    BeamShare         ""        "13.6.5"     "8.10.5.7"    ""            "6.5.6.5"
    MiddleStrip       ""        "13.6.6"     "8.10.6"      ""            "6.5.6.6"
    BeamShear         ""        "13.6.8"     "8.10.8"      ""            "6.5.6.8"
    InteriorTransfer  ""        "13.6.9.2"   "8.10.7.2"    ""            "6.5.6.9.2"
    EdgeTransfer      ""        "13.6.3.6"   "8.10.7.3"    ""            "6.5.6.3.6"
    Efm               ""        "13.7"       "8.11"        ""            "6.5.7"
    StripWidth        ""        "13.2.1"     "8.4.1.5"     "8.4.1.5"     "6.5.2.1"
    CornerSteel       "2002"    "13.3.6"     "8.7.3"       "8.7.3"       "6.5.3.6"
    Integrity         ""        "13.3.8.5"   "8.7.4.2"     "8.7.4.2"     "6.5.3.8.5"
    Extensions        ""        "F13.3.8"    "F8.7.4.1.3a" "F8.7.4.1.3"  "F6.6.20"
    BeamIntegrity     ""        "7.13.2"     "9.7.7.1"     "9.7.7.1"     "8.1.12.2"
    Development       ""        "12.2.2"     "T25.4.2.2"   "T25.4.2.3"   "8.2.3.2"
    Hook              ""        "12.5"       "25.4.3.1"    "25.4.3"      "8.2.6"
    Embedment         ""        "12.11.1"    "9.7.3.8.1"   "9.7.3.8.1"   "8.2.8.1"
    SlabEmbedment     ""        "13.3.3"     "8.7.4.1.1"   "8.7.4.1.1"   "6.5.3.3"
    Laps              ""        "12.15"      "T25.5.2.1"   "T25.5.2.1"   "8.2.13"
    EffectiveInertia  ""        "9.5.2.3"    "24.2.3.5"    "T24.2.3.5"   "6.2.5.2.3"
    LongTerm          ""        "9.5.2.5"    "24.2.4.1"    "24.2.4.1"    "6.2.5.2.5"
    DeflectionLimits  ""        "T9.5(b)"    "T24.2.2"     "T24.2.2"     "T6.6.2"
    Ribs              ""        "8.13"       "8.8.1"       "8.8.1"       "6.1.14"
    BeamMinSteel      "911"     "10.5.1"     "9.6.1"       "9.6.1"       "6.3.5"
    Flange            ""        "8.12"       "T6.3.2.1"    "T6.3.2.1"    "6.1.13"
    StirrupsNeeded    "1702"    "11.4.6.1"   "9.6.3.1"     "9.6.3.1"     "6.4.3.5.1"
    MinStirrups       ""        "11.4.6.3"   "T9.6.3.3"    "T9.6.3.4"    "6.4.3.5.3"
    StirrupStrength   "1703"    "11.4.7"     "22.5.10.5.3" "22.5.8.5.3"  "6.4.3.6"
    ShearCap          "1705"    "11.4.7.9"   "22.5.1.2"    "22.5.1.2"    "6.4.3.6"
    Torsion           ""        "11.5.1"     "22.7.4"      "22.7.4"      "6.4.4.1"
    TorsionFlanges    ""        "11.5.1.1"   "9.2.4.4"     "9.2.4.4"     "6.4.4.1.1"
    CrackingTorque    ""        "11.5.2.2"   "22.7.5"      "22.7.5"      "6.4.4.2.2"
    DesignTorque      ""        "11.5.2"     "22.7.3"      "22.7.3"      "6.4.4.2"
    TorsionSection    ""        "11.5.2.4"   "9.4.4.3"     "9.4.4.3"     "6.4.4.2.4"
    TorsionLimit      ""        "11.5.3.1"   "22.7.7.1"    "22.7.7.1"    "6.4.4.3.1"
    TorsionStirrups   ""        "11.5.3.6"   "22.7.6.1"    "22.7.6.1"    "6.4.4.3.6"
    TorsionSteel      ""        "11.5.3.7"   "22.7.6.1"    "22.7.6.1"    "6.4.4.3.7"
    AddedTorsionSteel ""        "11.5.3.8"   "9.5.4.3"     "9.5.4.3"     "6.4.4.3.8"
    MinTorsionSteel   ""        "11.5.5.3"   "9.6.4.3"     "9.6.4.3"     "6.4.4.5.3"
    TorsionSpacing    ""        "11.5.6.1"   "9.7.6.3.3"   "9.7.6.3.3"   "6.4.4.6.1"
    TorsionBars       ""        "11.5.6.2"   "9.7.5"       "9.7.5"       "6.4.4.6.2"
    Ties              "806"     "7.11.1"     "9.7.6.4"     "9.7.6.4"     "8.1.10.1"
    BarsInCompression ""        "12.3"       "25.4.9"      "25.4.9"      "8.2.4"
    Skin              ""        "10.6.7"     "9.7.2.3"     "9.7.2.3"     "6.3.6.7"
    DeepBeam          "910"     "10.7"       "9.9.1"       "9.9.1"       "6.3.7.1"
    DeepShear         ""        "11.7.3"     "9.9.2.1"     "9.9.2.1"     "6.4.6.3"
    DeepWeb           "910"     "11.7.4"     "9.9.3"       "9.9.3"       "6.4.6.4"
    Hangers           ""        ""           ""            "R9.7.6.2.1"  ""
    StirrupSpacing    ""        "11.4.5"     "T9.7.6.2.2"  "T9.7.6.2.2"  "6.4.3.4"
}

/// A citation, such as `ACI 318-19 Table 8.3.1.2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clause(pub Edition, pub Topic);

impl Clause {
    fn number(self) -> &'static str {
        let column = match self.0 {
            Edition::Aci63 => 0,
            Edition::Aci11 => 1,
            Edition::Aci14 | Edition::Nscp2015 => 2,
            Edition::Aci19 | Edition::Aci25 => 3,
            Edition::Bnbc2020 => 4,
        };
        self.1.numbers()[column]
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0, self.1) {
            (Edition::Nscp2015, Topic::Combinations) => return out.write_str("NSCP 2015 203.3.1"),
            (Edition::Nscp2015, Topic::Allowable | Topic::AllowableSteel | Topic::ElasticSection) => {
                return out.write_str("NSCP 2015 Section 429");
            }
            _ => {}
        }
        let sources = [self.0, Edition::Aci14, Edition::Aci63, Edition::Aci19].map(|edition| Self(edition, self.1));
        let clause = sources.into_iter().find(|clause| !clause.number().is_empty()).unwrap_or(*self);
        let (kind, number) = match clause.number().split_at_checked(1) {
            Some(("T", number)) => ("Table ", number),
            Some(("F", number)) => ("Figure ", number),
            _ => ("", clause.number()),
        };
        write!(out, "{} {kind}", clause.0.name())?;
        match number.split_once('.') {
            Some((chapter, rest)) if clause.0 == Edition::Nscp2015 => write!(out, "4{chapter:0>2}.{rest}"),
            _ => out.write_str(number),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_edition_cites_its_own_numbers() {
        let cite = |edition, topic| Clause(edition, topic).to_string();
        assert_eq!(cite(Edition::Aci19, Topic::TwoWayThickness), "ACI 318-19 Table 8.3.1.2");
        assert_eq!(cite(Edition::Nscp2015, Topic::FlatThickness), "NSCP 2015 Table 408.3.1.1");
        assert_eq!(cite(Edition::Nscp2015, Topic::OneWayShear), "NSCP 2015 422.5.5.1");
        assert_eq!(cite(Edition::Aci25, Topic::StaticMoment), "ACI 318-14 8.10.3");
        assert_eq!(cite(Edition::Bnbc2020, Topic::Method3SideRules), "ACI 318-63 A2003");
    }
}
