//! The encodings that people save text in.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::unreadable;
use crate::eval::Unreadable;

/// How a file's text was stored, so that it can be written back alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    /// UTF-8 after a byte-order mark.
    MarkedUtf8,
    Utf16 {
        is_big_endian: bool,
        is_marked: bool,
    },
    /// What is not Unicode is read as this, in which every byte is a character and so none is lost.
    Windows1252,
}

impl Encoding {
    /// The text without its byte-order mark, and its encoding.
    pub fn decode(bytes: Vec<u8>) -> Result<(String, Self), Unreadable> {
        let utf16 = |is_big_endian, is_marked| Self::Utf16 { is_big_endian, is_marked };
        let (encoding, mark) = match bytes.as_slice() {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                return Err(unreadable("it is saved as UTF-32; save it as UTF-8"));
            }
            [0xEF, 0xBB, 0xBF, ..] => (Self::MarkedUtf8, 3),
            [0xFF, 0xFE, ..] => (utf16(false, true), 2),
            [0xFE, 0xFF, ..] => (utf16(true, true), 2),
            [1..=0x7F, 0, ..] => (utf16(false, false), 0),
            [0, 1..=0x7F, ..] => (utf16(true, false), 0),
            _ => (Self::Utf8, 0),
        };
        let (text, encoding) = match encoding {
            Self::Utf16 { is_big_endian, .. } => {
                let decoder = if is_big_endian { UTF_16BE } else { UTF_16LE };
                (
                    decoder.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(String::from),
                    encoding,
                )
            }
            Self::MarkedUtf8 => (std::str::from_utf8(&bytes[mark..]).ok().map(String::from), encoding),
            _ => match String::from_utf8(bytes) {
                Ok(text) => (Some(text), encoding),
                Err(error) => {
                    (Some(WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into()), Self::Windows1252)
                }
            },
        };
        let text = text.filter(|text| !text.contains('\0'));
        Ok((text.ok_or_else(|| unreadable("it is not plain text; save it as UTF-8 text"))?, encoding))
    }

    /// Text that Windows-1252 cannot hold is written as marked UTF-8 instead, so that no character is lost.
    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.as_bytes().to_vec(),
            Self::MarkedUtf8 => ["\u{feff}", text].concat().into_bytes(),
            Self::Utf16 { is_big_endian, is_marked } => {
                let units = is_marked.then_some(0xFEFF).into_iter().chain(text.encode_utf16());
                units.flat_map(if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect()
            }
            Self::Windows1252 => match WINDOWS_1252.encode(text) {
                (bytes, _, false) => bytes.into_owned(),
                _ => Self::MarkedUtf8.encode(text),
            },
        }
    }
}
