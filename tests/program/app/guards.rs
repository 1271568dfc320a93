//! What the server refuses. Each test starts its own, on loopback.

use std::io::Write;

use serde_json::json;

use super::{Desk, Reply, start};

const MEGABYTE: usize = 1 << 20;

fn code(reply: &Reply) -> (u16, String) {
    (reply.status, reply.json()["messages"][0]["code"].as_str().unwrap().to_owned())
}

#[test]
fn nothing_is_served_without_the_token_of_this_run() {
    let desk = Desk::new();
    let (app, other) = (start(&desk, &[]), start(&desk, &[]));
    assert_eq!(app.token.len(), 32);
    for path in ["", "main.js", "api/catalogue"] {
        let sound = app.head("GET", path) + "\r\n";
        assert_eq!(app.send(sound.as_bytes()).status, 200);
        for token in ["", &other.token, &app.token[..31], &format!("{}0", app.token)] {
            assert_eq!(app.send(sound.replace(&app.token, token).as_bytes()).status, 403, "{token} {path}");
        }
        assert_eq!(app.send(sound.replace(&format!("/{}", app.token), "").as_bytes()).status, 403);
    }
    let post = app.head("POST", "api/wall").replace(&app.token, &other.token) + "Content-Length: 0\r\n\r\n";
    assert_eq!(app.send(post.as_bytes()).status, 403);
}

#[test]
fn another_host_or_origin_is_refused() {
    let desk = Desk::new();
    let app = start(&desk, &[]);
    let status = |headers: &str| {
        let headers = headers.replace("PORT", &app.port.to_string());
        app.send(format!("GET /{}/ HTTP/1.1\r\n{headers}\r\n", app.token).as_bytes()).status
    };
    for host in ["127.0.0.1:PORT", "localhost:PORT"] {
        assert_eq!(status(&format!("Host: {host}\r\nOrigin: http://{host}\r\n")), 200);
    }
    for host in ["site.invalid:PORT", "127.0.0.1", "127.0.0.1:1", "localhost.site.invalid:PORT", ""] {
        assert_eq!(status(&format!("Host: {host}\r\n")), 403, "{host}");
    }
    assert_eq!(status(""), 403);
    for origin in
        ["http://site.invalid", "null", "http://127.0.0.1:1", "https://127.0.0.1:PORT", "http://127.0.0.1:PORT0"]
    {
        assert_eq!(status(&format!("Host: 127.0.0.1:PORT\r\nOrigin: {origin}\r\n")), 403, "{origin}");
    }
}

#[test]
fn the_page_may_load_nothing_from_elsewhere() {
    let desk = Desk::new();
    let page = start(&desk, &[]).get("");
    let policy = page.header("content-security-policy").unwrap();
    assert!(policy.starts_with("default-src 'none'; script-src 'self';") && policy.contains("frame-ancestors 'none'"));
    let mut sources = policy.split(';').flat_map(|rule| rule.split_whitespace().skip(1));
    assert!(sources.all(|source| ["'none'", "'self'", "'script'"].contains(&source)), "{policy}");
    assert_eq!(page.header("x-content-type-options"), Some("nosniff"));
    assert_eq!(page.header("referrer-policy"), Some("same-origin"));
}

#[test]
fn a_body_past_its_limit_is_refused_before_it_is_sent() {
    let desk = Desk::new();
    let app = start(&desk, &[]);
    for (path, most) in [("api/file/wall.xlsx", 20 * MEGABYTE), ("api/wall", MEGABYTE)] {
        let head = format!("{}Content-Length: {}\r\n\r\n", app.head("POST", path), most + 1);
        assert_eq!(code(&app.send(head.as_bytes())), (413, "too-large".to_owned()));
    }
    // It declares no length, and never ends.
    let endless = format!("{}Transfer-Encoding: chunked\r\n\r\n{:x}\r\n", app.head("POST", "api/wall"), 2 * MEGABYTE);
    assert_eq!(app.send((endless + &" ".repeat(MEGABYTE + 1)).as_bytes()).status, 413);

    let question = json!({"job": {}}).to_string();
    let at_the_limit = " ".repeat(MEGABYTE - question.len()) + &question;
    assert_eq!(app.post("api/wall", at_the_limit.as_bytes()).status, 200);
}

#[test]
fn one_bad_request_does_not_stop_the_next() {
    let desk = Desk::new();
    let app = start(&desk, &[]);
    let mut stalled = app.connect();
    write!(stalled, "{}Content-Length: 99\r\n\r\n{{", app.head("POST", "api/wall")).unwrap();

    assert_eq!(app.send(b"\x00\x01 not HTTP\r\n\r\n").status, 400);
    assert_eq!(app.send((app.head("DELETE", "") + "\r\n").as_bytes()).status, 405);
    let file = app.upload("wall.csv", b"phi,34\nkh,0.1\n");
    let bad = [
        ("api/wall", "{".to_owned(), 400, "bad-request"),
        ("api/wall", json!({"job": {"pairs": 5}}).to_string(), 400, "bad-request"),
        ("api/nothing", "{}".to_owned(), 404, "bad-request"),
        ("api/wall", json!({"job": {"file": "wall.csv"}}).to_string(), 422, "file-forgotten"),
        ("api/cells", json!({"file": file, "tab": 9}).to_string(), 422, "no-such-sheet"),
        ("api/steps", json!({"job": {"file": file}, "step": "?"}).to_string(), 422, "unknown-key"),
        ("api/least-width", json!({"file": file}).to_string(), 422, "no-width"),
        ("api/memo", json!({"job": {"file": file}}).to_string(), 422, "nothing-stated"),
        ("api/file/cut.xlsx", "PK\x03\x04 and no more".to_owned(), 422, "damaged-file"),
        ("api/file/answers.map", "no pair".to_owned(), 422, "bad-map"),
    ];
    for (path, body, status, expected) in bad {
        assert_eq!(code(&app.post(path, body.as_bytes())), (status, expected.to_owned()), "{path} {body}");
    }
    let odd = json!({"job": {"file": file, "case": 99}, "figure": "?", "room": [-1, 1e300]});
    assert_eq!(app.ask("api/wall", &odd)["verdict"]["word"], "COMPUTED");
}

#[test]
fn an_address_is_never_a_path_and_a_name_is_never_a_header() {
    let desk = Desk::new();
    desk.write("notes.js", "private");
    let app = start(&desk, &[]);
    for path in ["notes.js", "../notes.js", "fonts/../notes.js", "documents/notes.js", "../package.typ"] {
        assert_eq!(app.get(path).status, 404, "{path}");
    }
    let file = app.upload("..%2Fa%22%0D%0Ab%3A%20c.csv", b"phi,34\nkh,0\n");
    let made = app.ask("api/package", &json!({"job": {"file": file}, "summary": true}));
    let workbook = app.get(made["xlsx"]["address"].as_str().unwrap());
    let disposition = "inline; filename*=UTF-8''a%22%0D%0Ab%3A%20c%2Dcalc%2Exlsx";
    assert_eq!((workbook.header("content-disposition"), workbook.header("b")), (Some(disposition), None));
    assert_eq!(desk.files(""), ["notes.js"]);
}
