//! A firm's settings and templates, and what the printed pages say.

use super::*;

const WALL: [&str; 4] = ["report", "phi=34", "kh=0.1", "--summary"];

fn firm() -> Desk {
    let desk = Desk::new();
    for name in ["seiswall.toml", "logo.svg"] {
        desk.write(name, std::fs::read(fixture(&format!("formats/settings-1/{name}"))).unwrap());
    }
    desk
}

fn poppler(desk: &Desk, tool: &str, arguments: &[&str]) -> String {
    String::from_utf8(
        std::process::Command::new(tool)
            .args(arguments)
            .current_dir(&desk.0)
            .output()
            .expect("poppler is installed")
            .stdout,
    )
    .unwrap()
}

#[test]
fn settings_are_found_above_the_input_and_a_logo_is_drawn() {
    let desk = firm();
    desk.write("job/wall.csv", "phi,34\nkh,0.1");
    desk.run(&["report", "job/wall.csv", "--summary"]).exits(0);
    let with_logo = desk.read("job/wall-calc.pdf");
    desk.write("logo.svg", String::from_utf8(desk.read("logo.svg")).unwrap().replace("#7a1f2b", "#00ff00"));
    desk.run(&["report", "job/wall.csv", "--summary"]).exits(0);
    assert!(with_logo != desk.read("job/wall-calc.pdf"));
    desk.write("logo.svg", "<svg");
    desk.run(&WALL).exits(2).says(&["logo.svg", "The logo cannot be drawn"]);
}

#[test]
fn a_cmyk_logo_is_drawn_and_a_broken_one_is_named() {
    let (desk, jpeg) = (Desk::new(), std::fs::read(fixture("logo-cmyk.jpg")).unwrap());
    desk.write("seiswall.toml", "logo = 'print.jpg'");
    desk.write("print.jpg", &jpeg);
    desk.run(&WALL).exits(0);
    assert!(desk.read("wall-calc.pdf").windows(6).any(|window| window == b"/Image"));
    desk.write("print.jpg", &jpeg[..120]);
    desk.run(&WALL).exits(2).says(&["print.jpg"]);

    let escaped: String = jpeg.iter().map(|byte| format!("%{byte:02X}")).collect();
    let picture = format!(r#"<image width="64" height="16" href="data:image/jpeg,{escaped}"/>"#);
    desk.write(
        "print.jpg",
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="64" height="16">{picture}</svg>"#),
    );
    desk.run(&WALL).exits(2).says(&["print.jpg", "RGB"]);
}

#[test]
fn a_misspelt_setting_or_an_input_among_the_settings_is_an_error() {
    let desk = Desk::new();
    desk.write("seiswall.toml", "firm = \"A\"\nadress = \"B\"\nphi = 30");
    desk.run(&WALL).exits(2).says(&["line 2", "Did you mean address?", "phi is an input"]);
}

#[test]
fn a_template_is_overridden_and_its_faults_have_file_and_line() {
    let desk = Desk::new();
    desk.run(&["template", "export", "house"]).exits(0);
    let with_house = [&WALL[..], &["--template", "house"]].concat();
    desk.run(&WALL).exits(0);
    let built_in = desk.read("wall-calc.pdf");
    desk.run(&with_house).exits(0);
    assert!(built_in == desk.read("wall-calc.pdf"));
    desk.write("house/package.typ", "#set document(date: datetime.today())\nOurs");
    desk.run(&with_house).exits(0);
    assert!(built_in != desk.read("wall-calc.pdf"));
    desk.write("house/package.typ", "Ours\n\n#nonsense");
    desk.run(&with_house).exits(2).says(&["package.typ:3", "nonsense"]);
    desk.write("house/package.typ", "#link(\"anchor:nowhere\")[Ours]");
    desk.run(&with_house).exits(2).says(&["A link leads to nowhere"]);
    desk.write("house/prose/basis.hbs", "Ours.\n\n{{misspelt}}");
    desk.run(&["report", "phi=34", "kh=0.1", "--template", "house"]).exits(2).says(&["basis.hbs:3"]);
}

/// A firm keeps only the files that it changed, so each must work beside today's others.
#[test]
fn each_template_of_the_first_release_still_works() {
    let desk = firm();
    for name in ["package.typ", "blocks.typ", "figure.typ"] {
        let folder = name.trim_end_matches(".typ");
        desk.write(
            &format!("{folder}/{name}"),
            std::fs::read(fixture(&format!("formats/templates-1/{name}"))).unwrap(),
        );
        let run = desk.run(&["report", "phi=34", "kh=0.1", "--template", folder]).exits(0).says(&["Wrote"]);
        assert!(!run.err.contains("bad-template"), "{}", run.err);
    }
}

/// A copy of all that the last release exported, with something added to the end of each file of prose.
fn released_templates(added: &str) -> Desk {
    let desk = Desk::new();
    for folder in ["", "prose"] {
        let files = std::fs::read_dir(fixture(&format!("formats/templates-2/{folder}"))).unwrap();
        for path in files.map(|file| file.unwrap().path()).filter(|path| path.is_file()) {
            let text = std::fs::read_to_string(&path).unwrap() + if folder.is_empty() { "" } else { added };
            desk.write(&format!("house/{folder}/{}", path.file_name().unwrap().display()), text.replace('\n', "\r\n"));
        }
    }
    assert_eq!(desk.files("house/prose").len(), 12);
    desk
}

#[test]
fn the_edited_templates_of_the_last_release_still_work_and_say_what_they_overlook() {
    let desk = released_templates("Ours.");
    let with_house = |arguments: &[&str]| desk.run(&[arguments, &["--template", "house", "-o", "."]].concat());
    let plain = with_house(&["report", &fixture("stations.csv"), "--brief"]).exits(1).says(&["Wrote"]);
    assert!(!plain.err.contains("template"), "{}", plain.err);
    with_house(&["check", &fixture("submittal.xlsx")]).exits(1).says(&["submittal-review.pdf"]);
    // It cites a work, draws water and applies factors, none of which that release did.
    let to_a_code = with_house(&["report", &fixture("aashto.csv"), "kh=0"]).exits(0);
    to_a_code.says(&["template-outdated", "stability.hbs", "factored", "basis.hbs", "static"]);
}

#[test]
fn unedited_prose_of_the_last_release_gives_way_to_todays() {
    let (desk, wall) = (released_templates(""), ["report", "phi=34", "kh=0"]);
    for name in ["package.typ", "blocks.typ", "figure.typ"] {
        std::fs::remove_file(desk.path(&format!("house/{name}"))).unwrap();
    }
    desk.run(&wall).exits(0);
    let built_in = desk.read("wall-calc.pdf");
    let run = desk.run(&[&wall[..], &["--template", "house"]].concat()).exits(0);
    assert!(built_in == desk.read("wall-calc.pdf") && !run.err.contains("template"), "{}", run.err);
}

#[test]
fn a_template_reads_nothing_outside_its_folder() {
    let desk = Desk::new();
    desk.write("secret.txt", "secret");
    desk.write("house/package.typ", "");
    let absolute = format!("read({:?})", desk.path("secret.txt"));
    let mut reaches = vec!["read(\"../secret.txt\")", &absolute, "import \"@preview/cetz:0.3.0\""];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(desk.path("secret.txt"), desk.path("house/link.txt")).unwrap();
        reaches.push("read(\"link.txt\")");
    }
    for reach in reaches.drain(..) {
        desk.write("house/package.typ", format!("#set document(date: datetime.today())\n#{reach}"));
        desk.run(&[&WALL[..], &["--template", "house"]].concat()).exits(2).says(&["package.typ:2"]);
    }
    assert!(!desk.path("wall-calc.pdf").exists());
}

#[test]
#[ignore = "needs poppler"]
fn the_pages_print_users_text_as_typed_and_carry_the_workbook() {
    let (desk, project) = (firm(), "#3 $2M *a* @b {{x}} #panic() _y_");
    desk.write(
        "wall.xlsx",
        workbook::of(&[(
            "Wall",
            &format!("Project:|{project}\nCase:|=1+1 \u{e123}\nChecked by:|CD\nphi|34\nkh|0.1\npga|0.3"),
        )]),
    );
    desk.run(&["report", "wall.xlsx"]).exits(0).says(&["missing-glyph", "Wall!B2"]);
    let text = poppler(&desk, "pdftotext", &["wall-calc.pdf", "-"]);
    for words in [project, "=1+1 □", "Example Engineers", "SHA-256", "1 of ", "CD", "Kramer, S. L. (1996)", "inferred"]
    {
        assert!(text.contains(words), "no {words} in {text}");
    }
    assert!(!text.contains("Not checked") && !text.contains("NaN"));
    assert!(poppler(&desk, "pdfinfo", &["-meta", "wall-calc.pdf"]).contains("<pdfaid:part>3"));
    assert!(poppler(&desk, "pdfinfo", &["wall-calc.pdf"]).contains("(letter)"));
    poppler(&desk, "pdfdetach", &["-save", "1", "-o", "attached.xlsx", "wall-calc.pdf"]);
    assert!(desk.read("attached.xlsx") == desk.read("wall-calc.xlsx"));
    assert_eq!(workbook::named_values(&desk.read("wall-calc.xlsx"))["in_case"], "=1+1 \u{e123}");

    desk.run(&["report", "wall.xlsx", "kh=0.15"]).exits(0);
    let text = poppler(&desk, "pdftotext", &["wall-calc.pdf", "-"]);
    assert!(text.contains("Not checked") && text.contains("overridden") && !text.contains("CD"));
}

#[test]
#[ignore = "needs poppler"]
fn a_package_laid_out_a_case_at_a_time_is_the_same_as_one_laid_out_whole() {
    let desk = Desk::new();
    desk.write("walls.csv", "Case,phi,kh\nNorth,34,0\nEast,32,0.1\nSouth,34,0\n");
    desk.run(&["template", "export", "house"]).exits(0);
    // Any change to the layout has typst count the sheets, and find the contents, for itself.
    let layout = String::from_utf8(desk.read("house/package.typ")).unwrap();
    let counted = "text(9pt, context [#counter(page).display() of #counter(page).final().first()])";
    let changed = layout.replace(r#"link("sheet:", text(9pt, "0"))"#, counted);
    assert_ne!(changed, layout);
    desk.write("house/package.typ", changed);
    let [parted, whole] = [&[][..], &["--template", "house"]].map(|template| {
        desk.run(&[&["report", "walls.csv"], template].concat()).exits(0);
        // The text of each sheet, its links and the bookmarks.
        poppler(&desk, "pdftohtml", &["-stdout", "-noframes", "-i", "walls-calc.pdf"])
    });
    assert!(whole.contains("2 of ") && whole.matches("<li>").count() > 12 && whole.contains("#3"), "{whole}");
    assert_eq!(parted.lines().count(), whole.lines().count());
    // That line tells into how many rectangles each link is cut.
    for (parted, whole) in parted.lines().zip(whole.lines()).filter(|(line, _)| !line.contains("link to page")) {
        assert_eq!(parted, whole);
    }
    assert!(poppler(&desk, "pdfdetach", &["-list", "walls-calc.pdf"]).starts_with("1 embedded"));
}
