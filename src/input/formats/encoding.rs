//! Finds the encoding of a text file. A wall's file is short and nearly all ASCII, which gives a detector little to go
//! on, so the signs that engineers use are looked for first.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, DecoderResult, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1253,
};

const EAST_ASIAN: [&Encoding; 4] = [GBK, SHIFT_JIS, EUC_KR, BIG5];
const MOST_SAMPLE: usize = 1 << 16;

pub fn decode(bytes: &[u8]) -> String {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (detect(bytes), 0));
    if encoding == UTF_16LE || encoding == UTF_16BE {
        return encoding.decode(bytes).0.into_owned();
    }
    decode_with(encoding, &bytes[mark..], |text, stray| text.push_str(&western(stray)))
}

/// A stray byte was most likely pasted from a Windows-1252 text.
fn western(stray: &[u8]) -> String {
    WINDOWS_1252.decode_without_bom_handling(stray).0.replace(char::is_control, "\u{fffd}")
}

fn decode_with(encoding: &'static Encoding, mut bytes: &[u8], mut stray: impl FnMut(&mut String, &[u8])) -> String {
    let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
    // The decoder touches all the spare room that it is given, at each call.
    let mut piece = String::with_capacity(4096);
    loop {
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut piece, true);
        text.push_str(&piece);
        piece.clear();
        let mut done = read;
        match result {
            DecoderResult::InputEmpty => return text,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(length, after) => {
                done = read.saturating_sub(after.into()).max(1).min(bytes.len());
                stray(&mut text, &bytes[done.saturating_sub(length.into())..done]);
                decoder = encoding.new_decoder_without_bom_handling();
            }
        }
        bytes = &bytes[done..];
    }
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).take(200).filter(|byte| **byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 4 * even + 2 => UTF_16LE,
        (even, odd) if even > 4 * odd + 2 => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => code_page(&sample(bytes)),
    }
}

/// The first lines that are not plain ASCII.
fn sample(bytes: &[u8]) -> Vec<u8> {
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
    lines.flatten().copied().take(MOST_SAMPLE).collect()
}

fn code_page(sample: &[u8]) -> &'static Encoding {
    if is_nearly_utf8(sample) {
        return UTF_8;
    }
    let by_signs = [WINDOWS_1252].into_iter().chain(EAST_ASIAN).find(|encoding| has_only_signs(encoding, sample));
    by_signs
        .or_else(|| has_greek_symbols(sample).then_some(WINDOWS_1253))
        .or_else(|| by_signs_at_numbers(sample))
        .or_else(|| EAST_ASIAN.into_iter().find(|encoding| fits_but_for_strays(encoding, sample)))
        .or_else(|| Some(guess(sample)).filter(|guess| !garbles_western_signs(guess, sample)))
        .unwrap_or(WINDOWS_1252)
}

fn guess(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    detector.guess(None, Utf8Detection::Deny)
}

fn is_sign(c: char) -> bool {
    "°º²³Øø±·×½¼¾µ\u{a0}–—‘’“”′″−".contains(c)
}

/// What the East Asian code pages offer an engineer besides.
fn is_symbol(c: char) -> bool {
    "φΦδγβθαψ\u{3000}㎜㎝㎡㎥㎪".contains(c) || ('\u{ff01}'..='\u{ff5e}').contains(&c)
}

/// Whether all that is not ASCII reads as signs and symbols, but for one stray byte.
fn has_only_signs(encoding: &'static Encoding, sample: &[u8]) -> bool {
    let text = decode_with(encoding, sample, |text, _| text.push('\u{fffd}'));
    let fits = |c: &char| is_sign(*c) || (!encoding.is_single_byte() && is_symbol(*c));
    let (signs, others): (Vec<char>, Vec<char>) = text.chars().filter(|c| !c.is_ascii()).partition(fits);
    // A lone byte may also read as a character of its own, such as a half-width kana.
    let is_stray = |c: char| c == '\u{fffd}' || encoding.encode(&c.to_string()).0.len() == 1;
    !signs.is_empty() && (others.is_empty() || matches!(others[..], [c] if !encoding.is_single_byte() && is_stray(c)))
}

/// A few names are too little to tell Chinese from Korean, but each code page has bytes of its own for ° and ±.
fn by_signs_at_numbers(sample: &[u8]) -> Option<&'static Encoding> {
    let mut fitting = EAST_ASIAN.into_iter().filter(|encoding| {
        let text = encoding.decode_without_bom_handling(sample).0;
        let mut fields = text.split([',', ';', '\t', '\r', '\n', '"', '(', ')']).map(str::trim);
        let is_number = |text: &str| text.chars().all(|c| c.is_ascii_digit() || ". ".contains(c));
        text.matches('\u{fffd}').count() < 2
            && fields.any(|field| field.strip_suffix('°').or(field.strip_prefix('±')).is_some_and(is_number))
    });
    fitting.next().filter(|_| fitting.next().is_none())
}

/// The stretches of bytes that are not ASCII.
fn runs(sample: &[u8]) -> impl Iterator<Item = &[u8]> {
    sample.split(u8::is_ascii).filter(|run| !run.is_empty())
}

fn is_nearly_utf8(sample: &[u8]) -> bool {
    let (mut sound, mut strays) = (0, 0);
    for chunk in sample.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += usize::from(!chunk.invalid().is_empty());
    }
    // Two bytes of another code page can pass for UTF-8, but hardly for one of these.
    let strays_are_single = runs(sample).all(|run| run.len() == 1 || std::str::from_utf8(run).is_ok());
    let telling = |c: char| {
        "°²³φδγ".contains(c) || (strays_are_single && matches!(c, '\u{a0}'..='ÿ' | 'Α'..='ω' | '\u{2010}'..='\u{22ff}'))
    };
    sound > 3 * strays || runs(sample).flat_map(std::str::from_utf8).any(|run| run.chars().all(telling))
}

/// φ and its like, standing alone as symbols, in a text that has no Greek words.
fn has_greek_symbols(sample: &[u8]) -> bool {
    let text = WINDOWS_1253.decode_without_bom_handling(sample).0;
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_ascii());
    words.clone().any(|word| word == "φ") && words.all(|word| word.chars().count() == 1)
}

/// The detector gives up an encoding at its first faulty byte, so it is asked again without them.
fn fits_but_for_strays(encoding: &'static Encoding, sample: &[u8]) -> bool {
    let mut strays = 0;
    let text = decode_with(encoding, sample, |_, _| strays += 1);
    let letters = text.chars().filter(|c| !c.is_ascii()).count();
    strays > 0 && letters >= 4 * strays && guess(&encoding.encode(&text).0) == encoding
}

/// A few accents can pass for Polish or Czech, whose code page would turn m³ into mł and Ø into Ř.
fn garbles_western_signs(guess: &'static Encoding, sample: &[u8]) -> bool {
    let text = WINDOWS_1252.decode_without_bom_handling(sample).0;
    let words = || text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
    let garbles = |sign: &str| guess.decode_without_bom_handling(&WINDOWS_1252.encode(sign).0).0 != sign;
    let has_foreign_words = runs(sample).any(|run| run.len() > 2);
    !has_foreign_words && words().any(|word| ["°", "Ø", "m²", "m³", "ft²", "ft³"].contains(&word) && garbles(word))
}

#[cfg(test)]
mod tests {
    use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1254};

    use super::*;

    const TEXTS: [(&Encoding, &str); 25] = [
        (WINDOWS_1252, "phi,30,°\n"),
        (WINDOWS_1252, "Ø;30°\ngamma;18;kN/m³\nq;5;kN/m²\n"),
        (WINDOWS_1252, "Ø°,30\ngamma,18,kN/m³\n"),
        (WINDOWS_1252, "gamma,18,kN/m³"),
        (WINDOWS_1252, "Project,Côte Sainte-Hélène\nØ,30,°\ngamma,18,kN/m³\n"),
        (WINDOWS_1252, "Project,Stützwand Süd, Straße 4\nphi,30°\n"),
        (WINDOWS_1252, "Engineer,José Muñoz\ngamma,18,kN/m³\n"),
        (WINDOWS_1252, "Project,Bærum, Tromsø, Ålesund\n"),
        (WINDOWS_1250, "Project,Ściana oporowa, Łódź, węzeł południowy\nphi,30,°\n"),
        (WINDOWS_1251, "Project,Подпорная стена у моста\nphi,30,°\n"),
        (WINDOWS_1253, "Project,Τοίχος αντιστήριξης\nφ,30,°\nγ,18,kN/m³\n"),
        (WINDOWS_1253, "φ,30,°\nδ,20,°\nγ,18,kN/m³\n"),
        (WINDOWS_1254, "Project,İstinat duvarı, Şişli bağlantı yolu\nphi,30,°\n"),
        (GBK, "Project,滨江大道重力式挡墙\nphi,30,°\n"),
        (GBK, "phi,30,°\n"),
        (GBK, "φ,３０,°\nδ,20,°\n"),
        (BIG5, "Project,山區道路擋土牆改善工程\nphi,30,°\n"),
        (GBK, "Case,kv\n串搞,±0.1\n"),
        (EUC_KR, "Case,kv\n東門,±0.1\n"),
        (BIG5, "phi,30,°\n"),
        (SHIFT_JIS, "Project,県道の逆Ｔ型擁壁の設計\nphi,30,°\n"),
        (SHIFT_JIS, "φ,30,°\n"),
        (EUC_KR, "Project,국도 확장 구간 옹벽 설계\nphi,30,°\n"),
        (EUC_KR, "φ,30,°\ngamma,18,kN/㎥\n"),
        (UTF_8, "Project,Café\nφ,30,°\n"),
    ];

    #[test]
    fn short_texts_come_back_from_their_code_pages() {
        for (encoding, text) in TEXTS {
            let (bytes, _, lossy) = encoding.encode(text);
            assert!(!lossy, "{text}");
            assert_eq!(decode(&bytes), text, "{}", encoding.name());
        }
    }

    #[test]
    fn a_stray_byte_spoils_nothing_but_itself() {
        for (encoding, text) in TEXTS.into_iter().filter(|(encoding, _)| !encoding.is_single_byte()) {
            for stray in [0x81, 0x92, 0xA0, 0xB0, 0xE9, 0xFF] {
                let bytes = [b"Note,see ", &[stray][..], b"\n", &encoding.encode(text).0].concat();
                assert_eq!(decode(&bytes).split_once('\n').unwrap().1, text, "{} {stray:X}", encoding.name());
            }
        }
        assert_eq!(decode(b"\xEF\xBB\xBF\xCF\x86,30\xB0"), "φ,30°");
    }
}
