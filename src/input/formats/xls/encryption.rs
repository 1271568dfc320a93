//! Excel encrypts a protected xls with a password of its own, and opens it without asking. So does this.

use md5::Md5;
use rc4::{KeyInit, Rc4, StreamCipher};
use sha1::{Digest, Sha1};

use super::records::{self, HEADER, Record, records};
use crate::input::formats::excel::{double_word, word};

const DEFAULT_PASSWORD: &str = "VelvetSweatshop";
/// The cipher starts afresh after so many bytes.
const BLOCK: usize = 1024;
/// Records that stay in the clear: besides these two, those that say who has the file open.
const CLEAR: [u16; 7] = [records::BEGIN, records::ENCRYPTION, 0x00E1, 0x0138, 0x0194, 0x0195, 0x0196];

enum Secret {
    Office97([u8; 5]),
    CryptoApi { hash: [u8; 20], key_bytes: usize },
}

impl Secret {
    /// `None` if the password is another, or the method is not RC4.
    fn of_default_password(header: &[u8]) -> Option<Self> {
        let password: Vec<u8> = DEFAULT_PASSWORD.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let (secret, mut check) = match (word(header, 0)?, word(header, 2)?) {
            (1, 1) => {
                let salted = [&Md5::digest(&password)[..5], header.get(6..22)?].concat();
                (Self::Office97(*Md5::digest(salted.repeat(16)).first_chunk()?), header.get(22..54)?.to_vec())
            }
            (1, 2..=4) => {
                let verifier = header.get(14..)?.get(double_word(header, 10)? as usize..)?;
                let hash = Sha1::digest([verifier.get(4..20)?, &password].concat()).into();
                let key_bytes = (double_word(header, 30)? as usize / 8).clamp(5, 16);
                (Self::CryptoApi { hash, key_bytes }, [verifier.get(20..36)?, verifier.get(40..60)?].concat())
            }
            _ => return None,
        };
        secret.cipher(0)?.apply_keystream(&mut check);
        let (sample, digest) = check.split_at(16);
        let matches = match secret {
            Self::Office97(_) => Md5::digest(sample)[..] == *digest,
            Self::CryptoApi { .. } => Sha1::digest(sample)[..] == *digest,
        };
        matches.then_some(secret)
    }

    fn cipher(&self, block: u32) -> Option<Rc4> {
        let block = block.to_le_bytes();
        let key = match self {
            Self::Office97(hash) => Md5::digest([&hash[..], &block].concat()).to_vec(),
            Self::CryptoApi { hash, key_bytes } => {
                let mut key = Sha1::digest([&hash[..], &block].concat())[..*key_bytes].to_vec();
                // A 40-bit key is padded with zeros.
                key.resize(if *key_bytes == 5 { 16 } else { *key_bytes }, 0);
                key
            }
        };
        Rc4::new_from_slice(&key).ok()
    }
}

/// The stream as it would be without protection, or `None` if it cannot be opened.
pub fn decrypt(stream: &[u8], header: Record) -> Option<Vec<u8>> {
    let (secret, mut plain) = (Secret::of_default_password(header.body)?, stream.to_vec());
    for (block, bytes) in (0..).zip(plain.chunks_mut(BLOCK)) {
        secret.cipher(block)?.apply_keystream(bytes);
    }
    let mut end = 0;
    for Record { kind, offset, body } in records(stream, 0) {
        let clear = match kind {
            _ if CLEAR.contains(&kind) => body.len(),
            // Where the sheet starts.
            records::SHEET => body.len().min(4),
            _ => 0,
        };
        plain[offset - HEADER..offset + clear].copy_from_slice(&stream[offset - HEADER..offset + clear]);
        end = offset + body.len();
    }
    plain.truncate(end);
    // The header keeps its place, so that the sheets keep theirs, but as a record of no known type.
    plain[header.offset - HEADER..][..2].fill(0xFF);
    Some(plain)
}
