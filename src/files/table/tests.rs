use super::read;
use crate::scenario::tests::mangled;
use crate::scenario::{Piece, json, presets};

fn piece(text: &str) -> Piece {
    json::read(text).unwrap()
}

#[test]
fn one_profile_reads_the_same_however_it_is_written() {
    let expected = piece(
        r#"{"x": [-1.5, 0, 0, 2], "density": [1, 2, 0.125, 0], "velocity": [0, 0.5, 0, -3]}"#,
    );
    let rows = "-1.5,1,0\n0,2,0.5\n0,0.125,0\n2,0,-3\n";
    let parted = |delimiter| rows.replace(',', delimiter);
    for text in [
        rows.to_owned(),
        format!("x,density,velocity\n{rows}"),
        format!("x,rho,u\n{rows}").replace('\n', "\r\n\r\n"),
        format!("x,h,v\n{rows}").replace('\n', "\r"),
        format!("My profile\nDate,2024\n,,\n# a, b\nX (m), ρ [kg/m³], Speed\nm,kg,m/s\n{rows},,\nSource: me\n"),
        format!("sep=;\nx;rho;u\n{}", parted(";").replace('.', ",")),
        format!("x\trho\tu\n{}", parted("\t").replace('.', ",")),
        format!("Density against x\n{}", parted("  ").replace('.', ",").replace('-', "−")),
        format!("x (m)  Density (kg/m3)  u (m/s)\n{}", parted(" \t ").replace('\n', " # row\n")),
        format!("% density against x\n{}", parted("|")),
        "# u rho x\n0 1 -1.5D0\n.5 2 0\n0 1.25e-1 0\n-3 0 +2".into(),
        ",u,note,x_m,water depth\n0,-3,\"a, \"\"b\"\"\",2,0\n1,0,2\" pipe,0,\"0,125\"\n2,0.5,,0,2\n3,0,,-1.5,1,".into(),
        ",-1.5,1,0\n,0,2,0.5\n,0,0.125,0\n,2,0,-3".into(),
    ] {
        assert_eq!(read(&text).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn thousands_are_read_where_they_can_be_nothing_else() {
    let expected = piece(r#"{"x": [0, 1234.5], "density": [1.25, 1]}"#);
    for text in [
        "0;1,250\n1.234,5;1",
        "0\t1.250\n1,234.5\t1",
        "0\t1,250\n1\u{a0}234,5\t1",
    ] {
        assert_eq!(read(text).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn cells_keep_their_edges_and_gaps_are_empty() {
    let own = read(include_str!("../../../tests/saved/table-1.csv"));
    let cells = r#"{"edges": [3, 3.5, 4.5], "density": [2, 0.5], "velocity": [0, 0.5, -0.5]}"#;
    assert_eq!(own, Ok(piece(cells)));
    let apart = r#"{"edges": [0, 1, 2, 3], "density": [4, 0, 5], "velocity": [1, 0, -1]}"#;
    assert_eq!(read("from,to,rho,u\n2,3,5,-1\n0,1,4,1"), Ok(piece(apart)));
}

#[test]
fn what_is_wrong_or_unclear_is_refused_with_its_line() {
    for (text, line, words) in [
        ("x,rho\n0,1\n1,abc", 3, "density is \"abc\""),
        ("x,rho\n0,1\n\n1,NaN", 4, "finite"),
        ("x,rho\nNA,NA\n1,1\n2,1", 2, "x is \"NA\""),
        ("x,rho\n0,1\n#N/A,1\n2,1", 3, "x is \"#N/A\""),
        ("x,rho,u\n0,1,0\n1,,0", 3, "density is missing"),
        ("x,rho\n0,1\nlost\n1,1", 3, "\"lost\""),
        ("x,rho\n0,1\n1,-1", 3, "negative"),
        ("x,rho\n0,5,1\n1,5,1", 2, "semicolons"),
        ("x rho u\n0 1 0\n1 0", 3, "2 fields"),
        ("0\t1,250\n1\t2,500", 1, "could be 1.250 or 1250"),
        ("0;0,5\n1.250;1", 2, "could be 1.250 or 1250"),
        ("0,1\n2,1\n1,1", 3, "turns back"),
        ("0,1\n0,2\n0,3\n1,1", 3, "same x"),
        (",1,2\n1,2,3\n2,3,4", 2, "further left"),
        ("x,rho\n0,1", 2, "at least two"),
        ("x,rho\n", 1, "no row of numbers"),
        ("a,b\n0,1\n1,1", 1, "does not name the columns"),
        ("0,1o\n1,1\n2,1", 1, "neither a row"),
        ("0,1,2,3\n1,1,2,3", 1, "no names"),
        ("x,rho,h\n0,1,1\n1,1,1", 1, "both \"rho\" and \"h\""),
        ("x,rho,velocty\n0,1,1\n1,1,1", 1, "at rest"),
        ("x,h,hu\n0,1,1\n1,1,1", 1, "at rest"),
        ("from,to,h\n0,2,1\n1,3,1", 3, "overlap"),
    ] {
        let fault = read(text).expect_err(text);
        assert_eq!(fault.place, format!("line {line}"), "{text}: {fault}");
        assert!(fault.cause.contains(words), "{text}: {fault}");
    }
}

#[test]
fn reading_stops_at_the_limit_on_points() {
    let fault = read(&"0,1\n".repeat(2_000_100)).unwrap_err();
    assert_eq!(
        fault.to_string(),
        "line 2000002: over the limit of 2,000,001 points in tables"
    );
    let fault = read(&"0,".repeat(600_000)).unwrap_err();
    assert!(fault.cause.contains("a line for each point"));
}

#[test]
fn a_mangled_table_is_refused_or_is_sound() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut scenario = presets::opening().scenario.clone();
    let tables = [
        include_str!("../../../tests/saved/table-1.csv"),
        "Title\n# note\nx;ρ;u\n0;1,5;0\n1;\"2\";-1\n2;0;0\n",
        "0 1\n1 2.5\n1 1\n3 0\n",
    ];
    for table in tables.iter().cycle().take(15_000) {
        let text = mangled(table, &mut random);
        match read(&text) {
            Ok(piece) => {
                scenario.initial = vec![piece];
                // Only the data as a whole may still be refused: for no mass, or too much.
                let faults = scenario.resolve().err().unwrap_or_default();
                assert!(
                    faults.iter().all(|fault| fault.place == "initial"),
                    "{text}: {faults:?}"
                );
            }
            Err(fault) => assert!(!fault.to_string().contains(char::is_control), "{fault:?}"),
        }
    }
}
