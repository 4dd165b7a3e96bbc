//! What the two commands do to files.

use super::support::{FLAT_SLAB, Job, square};

const OUTPUTS: [(&str, &str); 3] = [("report", "out.html"), ("draw", "out.svg"), ("draw", "out.dxf")];

#[test]
fn an_input_is_never_written_over() {
    for (command, name) in OUTPUTS {
        let job = Job::new(&format!("import \"{name}\"\n"));
        std::fs::write(job.path(name), square(1)).unwrap();
        for input in [name, "floor.slab"] {
            let output = job.run(&[command, input, "-o", &format!("./{name}")]);
            assert_eq!(output.status.code(), Some(2));
            assert!(String::from_utf8_lossy(&output.stderr).contains("is an input"));
            assert_eq!(job.read(name), square(1));
        }
    }
}

#[test]
fn a_mistake_leaves_the_old_output_and_no_other_file() {
    for (command, name) in OUTPUTS {
        let job = Job::new(&(square(1) + "slab { thickness: 150 }\n"));
        std::fs::write(job.path(name), "old").unwrap();
        assert_eq!(job.run(&[command, "floor.slab", "-o", name]).status.code(), Some(2));
        assert_eq!((job.read(name).as_str(), job.files()), ("old", 2));
    }
}

#[test]
fn a_wrong_ending_or_a_missing_folder_is_refused() {
    let job = Job::new(&square(1));
    for (command, name) in
        [("draw", "out.pdf"), ("report", "out.pdf"), ("report", "floor.slab"), ("draw", "no/out.svg")]
    {
        assert_eq!(job.run(&[command, "floor.slab", "-o", name]).status.code(), Some(2));
        assert_eq!(job.files(), 1);
    }
}

#[test]
fn a_design_that_fails_is_written_and_says_so() {
    let job = Job::new(FLAT_SLAB);
    for (command, name) in OUTPUTS {
        assert_eq!(job.run(&[command, "floor.slab", "-o", name]).status.code(), Some(1));
        assert!(job.read(name).contains("THE DESIGN FAILS"));
    }
}

#[test]
fn one_input_gives_one_output() {
    let job = Job::new(&square(2));
    for (_, name) in OUTPUTS {
        assert!(job.make(name, &[]) == job.make(name, &[]), "{name} changed");
    }
}

#[test]
fn all_floors_are_in_one_file_unless_one_is_chosen() {
    let job = Job::new(&(square(1) + "floor \"Ground\" {}\nfloor \"Attic\" { load live 1 kPa }\n"));
    for (_, name) in OUTPUTS {
        // The report ends with the whole input.
        let floors =
            |text: String| ["Ground", "Attic"].map(|floor| text.split("id=\"input\"").next().unwrap().contains(floor));
        assert_eq!(floors(job.make(name, &[])), [true, true]);
        assert_eq!(floors(job.make(name, &["--floor", "Attic"])), [false, true]);
    }
}

#[test]
fn a_drawing_too_large_to_open_is_refused() {
    let job = Job::new(&square(101).replace("beam all { size: 300 x 600 mm }", "support all"));
    let output = job.run(&["draw", "floor.slab", "-o", "out.dxf"]);
    assert_eq!((output.status.code(), job.files()), (Some(2), 1));
    assert!(
        String::from_utf8_lossy(&output.stderr)
            .contains("error[limit]: a drawing may hold at most 10000 panels, and this one would have 10201")
    );
}
