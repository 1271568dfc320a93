//! Names and places of files, and what a document library does to them.

use std::io::{Cursor, Write};

use super::{repacked, typed};
use crate::*;

const WALL: &str = "phi,31\nkh,0.12";

/// As SharePoint hands a workbook back: with parts of its own, which the lists of parts name.
fn from_a_library(bytes: &[u8]) -> Vec<u8> {
    let listed = repacked(bytes, |name, text| {
        let text = match name.as_str() {
            "[Content_Types].xml" => text.replace(
                "</Types>",
                r#"<Override PartName="/customXml/itemProps1.xml" ContentType="application/xml"/></Types>"#,
            ),
            "xl/_rels/workbook.xml.rels" => text.replace(
                "</Relationships>",
                r#"<Relationship Id="rId90" Type="customXml" Target="../customXml/item1.xml"/></Relationships>"#,
            ),
            _ => text,
        };
        (name, text)
    });
    let mut archive = zip::ZipWriter::new_append(Cursor::new(listed)).unwrap();
    for name in ["customXml/item1.xml", "customXml/itemProps1.xml", "[trash]/0000.dat"] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(b"<properties/>").unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_that_a_library_has_tagged_is_not_edited() {
    let desk = Desk::new();
    desk.write("quay.csv", WALL);
    desk.run(&["report", "quay.csv"]).exits(0);
    let (ours, released) = (desk.read("quay-calc.xlsx"), std::fs::read(fixture("formats/format-1.xlsx")).unwrap());
    let retitled = repacked(&ours, |name, text| (name, text.replace("<dc:creator>", "<dc:creator>Library")));
    let reworded = repacked(&ours, |name, text| (name, text.replace("Soil friction angle", "Angle of the fill")));
    for (old, status) in [
        (from_a_library(&retitled), 0),
        (from_a_library(&released), 0),
        (from_a_library(&typed(&ours, "in_kh", "0.3")), 2),
        (from_a_library(&typed(&released, "in_kh", "0.3")), 2),
        (reworded, 2),
        (released, 0),
    ] {
        desk.write("quay-calc.xlsx", old);
        desk.run(&["report", "quay.csv", "--summary"]).exits(status);
    }
}

#[test]
fn a_name_with_an_equals_sign_is_a_file_to_every_command() {
    let desk = Desk::new();
    for name in ["pier B=3m.csv", "L=40.csv", "height=7.csv"] {
        desk.write(name, WALL);
        desk.run(&[name, "--summary"]).exits(0).says(&[&name.replace(".csv", "-calc.pdf")]);
        desk.run(&["check", name, "Ka=0.32"]).exits(0);
        desk.run(&["diff", name, name]).exits(0);
        desk.run(&["sweep", name, "--vary", "kh=0:0.1:0.1"]).exits(0);
    }
    assert_eq!(desk.calc(&["L=*.csv", "height=*.csv"]).len(), 2);
    desk.run(&["new", "L=2.5"]).exits(0).says(&["L=2.5.xlsx"]);
    desk.run(&["L=41.csv"]).exits(2).says(&["cannot-read"]);
    desk.run(&["calc", "phi=31", "kh=0", "soils_report=GEO-7.pdf"]).exits(0);
}

#[test]
fn a_folder_named_after_a_pair_does_not_swallow_the_pair() {
    let desk = Desk::new();
    desk.write("kh=0.25/quay.csv", WALL);
    assert_eq!(desk.calc(&["kh=0.25/quay.csv", "kh=0.25"])[0]["inputs"]["kh"]["value"], 0.25);
    assert_eq!(desk.calc(&["kh=0.25/"])[0]["inputs"]["kh"]["value"], 0.12);
}

#[test]
fn a_package_is_written_and_replaced_past_260_characters() {
    let (desk, folder) = (Desk::new(), "Harbour works, stage two, retaining structures/".repeat(7));
    desk.write(&format!("{folder}quay.csv"), WALL);
    for kh in ["kh=0.1", "kh=0.2"] {
        desk.run(&["report", &format!("{folder}quay.csv"), kh, "--summary"]).exits(0);
    }
    assert_eq!(desk.files(&folder), ["quay-calc.pdf", "quay-calc.xlsx", "quay.csv"]);
    desk.run(&["diff", &format!("{folder}quay-calc.pdf"), &format!("{folder}quay-calc.xlsx")]).exits(0);
    assert_eq!(desk.calc(&[&format!("{folder}quay-calc.pdf")])[0]["inputs"]["kh"]["value"], 0.2);
}

#[test]
fn the_help_keeps_the_completion_script_out_of_the_profile() {
    let help = Desk::new().run(&["completions", "--help"]).exits(0).says(&[". $HOME/seiswall.ps1"]);
    assert!(!help.out.contains(">> $PROFILE"));
}
