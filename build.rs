//! Embeds the templates, the page's files, and the few fonts that they use. The others in typst-assets include one under the GPL.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// By the PostScript name that each carries.
const FONTS: [&str; 4] =
    ["LibertinusSerif-Regular", "LibertinusSerif-Bold", "LibertinusSerif-Italic", "NewCMMath-Book"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=templates");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for name in FONTS {
        // A CFF font starts with its name, followed by the count of its one top dictionary.
        let mark = [name.as_bytes(), &[0, 1]].concat();
        let font = typst_assets::fonts().find(|font| font.windows(mark.len()).any(|window| window == mark));
        fs::write(out.join(format!("{name}.otf")), font.unwrap_or_else(|| panic!("typst-assets has no {name}")))?;
    }
    embed("templates", &[".typ", ".hbs", ".toml"], &out.join("templates.rs"))?;
    embed("templates/app", &[".html", ".css", ".js", ".svg"], &out.join("app.rs"))
}

/// Writes a slice of each such file's path and text.
fn embed(folder: &str, endings: &[&str], to: &Path) -> io::Result<()> {
    let mut names = Vec::new();
    list(Path::new(folder), "", &mut names)?;
    names.retain(|name| endings.iter().any(|ending| name.ends_with(ending)));
    names.sort();
    let mut code = String::from("&[");
    for name in names {
        let _ = write!(code, "({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{folder}/{name}\"))),");
    }
    fs::write(to, code + "]")
}

fn list(folder: &Path, prefix: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            list(&entry.path(), &format!("{name}/"), names)?;
        } else {
            names.push(name);
        }
    }
    Ok(())
}
