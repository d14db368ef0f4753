//! The code pages of IBM's and HP's workstations, which encoding_rs lacks.

use super::Decoded;

/// The characters for the bytes from 0x80 on. In this table and the next, NUL marks an unassigned byte.
const IBM_850: &str = concat!(
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ",
    "áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐",
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀",
    "ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{AD}±‗¾¶§÷¸°¨·¹³²■\u{A0}",
);
const HP_ROMAN_8: &str = concat!(
    "\u{80}\u{81}\u{82}\u{83}\u{84}\u{85}\u{86}\u{87}",
    "\u{88}\u{89}\u{8A}\u{8B}\u{8C}\u{8D}\u{8E}\u{8F}",
    "\u{90}\u{91}\u{92}\u{93}\u{94}\u{95}\u{96}\u{97}",
    "\u{98}\u{99}\u{9A}\u{9B}\u{9C}\u{9D}\u{9E}\u{9F}",
    "\u{A0}ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢",
    "âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔ",
    "ÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»±\u{0}",
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CodePage {
    Ibm850,
    HpRoman8,
}

impl CodePage {
    pub(super) fn for_label(is: impl Fn(&[u8]) -> bool) -> Option<Self> {
        let names: [(&[u8], _); 2] = [(b"ibm850 cp850", Self::Ibm850), (b"hproman8 roman8", Self::HpRoman8)];
        names.into_iter().find(|(names, _)| is(names)).map(|(_, page)| page)
    }

    pub(super) fn decode(self, input: &[u8], output: &mut [u8]) -> Decoded {
        let mut upper = ['\0'; 128];
        let table = if self == Self::Ibm850 { IBM_850 } else { HP_ROMAN_8 };
        upper.iter_mut().zip(table.chars()).for_each(|(slot, letter)| *slot = letter);
        let mut done = Decoded::default();
        for &byte in input {
            let letter = byte.checked_sub(0x80).map_or(byte.into(), |index| upper[usize::from(index)]);
            let Some(free) = output[done.written..].first_chunk_mut::<4>() else { break };
            done.read += 1;
            if letter == '\0' && byte != 0 {
                done.malformed = 1;
                break;
            }
            done.written += letter.encode_utf8(free).len();
        }
        done
    }
}
