#!/usr/bin/env python3
"""Writes NOTICES.md from the licence files of the dependencies. Run it after Cargo.lock changes."""
import json
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGETS = ["x86_64-pc-windows-msvc", "aarch64-apple-darwin", "x86_64-unknown-linux-gnu"]


def cargo(*arguments):
    return subprocess.run(["cargo", *arguments, "--locked"], cwd=ROOT, check=True, capture_output=True, text=True).stdout


def licence_files(package):
    folder = Path(package["manifest_path"]).parent
    files = [path for path in sorted(folder.iterdir()) if path.is_file() and re.match("licen[cs]e|copying|notice|copyright", path.name, re.I)]
    # Where there is a choice, we take the MIT licence.
    if "MIT" in package["license"] and " AND " not in package["license"] and any("mit" in path.name.lower() for path in files):
        files = [path for path in files if re.search("mit|notice|copyright", path.name, re.I)]
    return files + sorted(folder.glob("c_src/*/*/LICENSE"))


def texts(path, name):
    text = path.read_text(encoding="utf-8", errors="replace").strip()
    if name != "typst-assets" or path.name != "NOTICE":
        return [text]
    # Of its fonts, only Libertinus Serif, New Computer Modern Math and the PDF standard fonts are in the program.
    parts = [part.strip() for part in re.split("={40,}", text)[1:]]
    return [part for part in parts if part and not re.search("GNU General Public|DejaVu", part[:300])]


tree = cargo("tree", "--edges=normal", "--prefix=none", "--format={p}", *(f"--target={target}" for target in TARGETS))
linked = {tuple(line.split()[:2]) for line in tree.splitlines() if line}
packages = json.loads(cargo("metadata", "--format-version=1"))["packages"]
packages = sorted((p for p in packages if (p["name"], "v" + p["version"]) in linked and p["name"] != "seiswall"), key=lambda p: p["name"])
users = {}
for package in packages:
    for text in (text for path in licence_files(package) for text in texts(path, package["name"])):
        users.setdefault(" ".join(text.split()), (text, set()))[1].add(package["name"])

page = """# Notices

seiswall is under the MIT licence or the Apache License 2.0, as you choose. It embeds the fonts Libertinus Serif
(SIL Open Font License 1.1) and New Computer Modern Math (GUST Font License), whose texts are under typst-assets below,
and links these crates. `.ci/notices.py` writes this page.

| Crate | Licence |
|---|---|
"""
page += "".join(f"| {p['name']} {p['version']} | {p['license']} |\n" for p in packages)
page += "".join(f"\n## {', '.join(sorted(names))}\n\n````text\n{text}\n````\n" for text, names in users.values())
(ROOT / "NOTICES.md").write_text(page, encoding="utf-8")
