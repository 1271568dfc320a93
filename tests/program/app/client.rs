//! A `seiswall app` of our own, and as much of HTTP as it takes to ask it things. The benchmark uses it too.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use serde_json::Value;

pub struct App {
    pub process: Child,
    pub port: u16,
    pub token: String,
    _output: BufReader<ChildStdout>,
}

pub struct Reply {
    pub status: u16,
    pub body: Vec<u8>,
    head: String,
}

impl App {
    pub fn start(folder: &Path, arguments: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_seiswall"));
        command.args(["app", "--no-open"]).args(arguments).current_dir(folder).env("SOURCE_DATE_EPOCH", "1767600000");
        let mut process = command.stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, mut line) = (BufReader::new(process.stdout.take().unwrap()), String::new());
        output.read_line(&mut line).unwrap();
        let address = line.strip_prefix("http://127.0.0.1:").and_then(|rest| rest.strip_suffix("/\n")?.split_once('/'));
        let (port, token) = address.unwrap_or_else(|| panic!("its first line is {line:?}"));
        Self { process, port: port.parse().unwrap(), token: token.to_owned(), _output: output }
    }

    pub fn connect(&self) -> TcpStream {
        let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(300))).unwrap();
        stream
    }

    /// A sound request's lines, short of the blank one that ends them.
    pub fn head(&self, method: &str, path: &str) -> String {
        format!("{method} /{}/{path} HTTP/1.1\r\nHost: 127.0.0.1:{}\r\n", self.token, self.port)
    }

    pub fn send(&self, request: &[u8]) -> Reply {
        let mut stream = self.connect();
        stream.write_all(request).unwrap();
        Reply::read(&stream)
    }

    pub fn get(&self, path: &str) -> Reply {
        self.send((self.head("GET", path) + "\r\n").as_bytes())
    }

    pub fn post(&self, path: &str, body: &[u8]) -> Reply {
        let head = format!("{}Content-Length: {}\r\n\r\n", self.head("POST", path), body.len());
        self.send(&[head.as_bytes(), body].concat())
    }

    #[track_caller]
    pub fn ask(&self, path: &str, question: &Value) -> Value {
        let reply = self.post(path, question.to_string().as_bytes());
        assert_eq!(reply.status, 200, "{}", String::from_utf8_lossy(&reply.body));
        reply.json()
    }

    /// The id of the workbook. Its name is as it stands in an address.
    pub fn upload(&self, name: &str, bytes: &[u8]) -> Value {
        self.post(&format!("api/file/{name}"), bytes).json()["id"].clone()
    }
}

impl Drop for App {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Reply {
    pub fn read(stream: &TcpStream) -> Self {
        let (mut reader, mut head) = (BufReader::new(stream), String::new());
        while !head.ends_with("\r\n\r\n") {
            assert!(reader.read_line(&mut head).unwrap() > 0, "the answer ends at {head:?}");
        }
        let mut reply = Self { status: head[9..12].parse().unwrap(), body: Vec::new(), head };
        reply.body = vec![0; reply.header("content-length").map_or(0, |length| length.parse().unwrap())];
        reader.read_exact(&mut reply.body).unwrap();
        reply
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }
}
