//! The numerals of other scripts, as LibreOffice writes them.

use core::fmt::{self, Write};

use super::{Overflow, letters};

#[derive(Clone, Copy)]
enum System {
    /// Decimal digits that start at this zero character, padded to this width.
    Digits(char, u32),
    Letters(&'static str, Overflow),
    /// Letters of which the first is a capital.
    Capitalized(&'static str, Overflow),
    /// After the last symbol comes the first again.
    Cyclic(&'static str),
    /// Numbers beyond the last symbol are written in decimal digits.
    Fixed(&'static str),
    /// The symbols for 0 to 9, and then for 10, 100, 1,000 and 10,000.
    Han(&'static str, HanStyle),
    /// The symbols for 1 to 9, 10 to 90 and 100 to 900, separated by spaces. A numeral is the sum of its symbols.
    Additive(&'static str),
}

/// Which symbols a Han numeral leaves out.
#[derive(Clone, Copy, PartialEq)]
enum HanStyle {
    /// Omits the "one" of a leading ten.
    Chinese,
    /// Omits nothing.
    Financial,
    /// Omits zeros.
    Japanese,
    /// Omits zeros, and the "one" ahead of any unit.
    Korean,
}

use Overflow::{Doubles, Pairs};
use System::*;

const BULGARIAN: &str = "абвгдежзиклмнопрстуфхцчшщъюя";
const RUSSIAN: &str = "абвгдежзиклмнопрстуфхцчшщыэюя";
const SERBIAN: &str = "абвгдђежзијклљмнњопрстћуфхцчџш";
const UKRAINIAN: &str = "абвгґдеєжзиіїйклмнопрстуфхцчшщюя";

/// Each system with its name in office files. An empty name means that the system is named by its first three numerals.
static SYSTEMS: [(&str, System); 56] = [
    ("", Digits('0', 2)),
    ("", Digits('0', 3)),
    ("", Digits('0', 4)),
    ("", Digits('0', 5)),
    ("", Digits('０', 1)),
    ("", Digits('٠', 1)),
    ("", Digits('۰', 1)),
    ("", Digits('०', 1)),
    ("", Digits('๐', 1)),
    ("", Letters("*†‡§", Doubles)),
    ("", Fixed("①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳㉑㉒㉓㉔㉕㉖㉗㉘㉙㉚㉛㉜㉝㉞㉟㊱㊲㊳㊴㊵㊶㊷㊸㊹㊺㊻㊼㊽㊾㊿")),
    ("", Fixed("甲乙丙丁戊己庚辛壬癸")),
    ("", Fixed("子丑寅卯辰巳午未申酉戌亥")),
    ("", Han("零一二三四五六七八九十百千万", HanStyle::Chinese)),
    ("", Han("零壹贰叁肆伍陆柒捌玖拾佰仟万", HanStyle::Financial)),
    ("", Han("零壹貳參肆伍陸柒捌玖拾佰仟萬", HanStyle::Financial)),
    ("", Han("零壱弐参四伍六七八九拾百阡萬", HanStyle::Japanese)),
    ("", Han("영일이삼사오육칠팔구십백천만", HanStyle::Korean)),
    (
        "",
        Cyclic(
            "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン",
        ),
    ),
    ("", Cyclic("ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝ")),
    (
        "",
        Cyclic(
            "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセスン",
        ),
    ),
    ("", Cyclic("ｲﾛﾊﾆﾎﾍﾄﾁﾘﾇﾙｦﾜｶﾖﾀﾚｿﾂﾈﾅﾗﾑｳヰﾉｵｸﾔﾏｹﾌｺｴﾃｱｻｷﾕﾒﾐｼヱﾋﾓｾｽﾝ")),
    ("", Cyclic("ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ")),
    ("", Cyclic("가나다라마바사아자차카타파하")),
    ("", Cyclic("㉠㉡㉢㉣㉤㉥㉦㉧㉨㉩㉪㉫㉬㉭")),
    ("", Cyclic("㉮㉯㉰㉱㉲㉳㉴㉵㉶㉷㉸㉹㉺㉻")),
    ("", Letters("أبتثجحخدذرزسشصضطظعغفقكلمنهوى", Pairs)),
    ("", Letters("أبجدهوزحطيكلمنسعفصقرشتثخذضظغ", Pairs)),
    ("", Letters("آبپتثجچحخدذرزژسشصضطظعغفقکگلمنوهی", Pairs)),
    ("", Letters("אבגדהוזחטיכלמנסעפצקרשת", Pairs)),
    ("", Letters("กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรฤลฦวศษสหฬอฮ", Pairs)),
    ("", Letters("कखगघङचछजझञटठडढणतथदधनपफबभमयरलवशषसह", Pairs)),
    ("", Letters("កខគឃងចឆជឈញដឋឌឍណតថទធនបផពភមយរលវសហឡអ", Pairs)),
    ("", Letters("ກຂຄງຈຊຍດຕຖທນບປຜຝພຟມຢຣລວສຫອຮຯຮໜໝ", Pairs)),
    ("", Letters("ကခဂဃငစဆဇဈညဋဌဍဎဏတထဒဓနပဖဗဘမယရလဝသဟဠအ", Pairs)),
    ("", Letters("ཀཁགངཅཆཇཉཏཐདནཔཕབམཙཚཛཝཞཟའཡརལཤསཧཨ", Pairs)),
    ("א, י, ק, ...", Additive("א ב ג ד ה ו ז ח ט י כ ל מ נ ס ע פ צ ק ר ש ת תק תר תש תת תתק")),
    ("α, β, ... (gr)", Additive("α β γ δ ε στ ζ η θ ι κ λ μ ν ξ ο π ϟ ρ σ τ υ φ χ ψ ω ϡ")),
    ("Α, Β, ... (gr)", Additive("Α Β Γ Δ Ε ΣΤ Ζ Η Θ Ι Κ Λ Μ Ν Ξ Ο Π ϟ Ρ Σ Τ Υ Φ Χ Ψ Ω Ϡ")),
    ("", Letters("αβγδεζηθικλμνξοπρστυφχψω", Pairs)),
    ("а, б, .., аа, аб, ... (bg)", Letters(BULGARIAN, Pairs)),
    ("а, б, .., аа, бб, ... (bg)", Letters(BULGARIAN, Doubles)),
    ("А, Б, .., Аа, Аб, ... (bg)", Capitalized(BULGARIAN, Pairs)),
    ("А, Б, .., Аа, Бб, ... (bg)", Capitalized(BULGARIAN, Doubles)),
    ("а, б, .., аа, аб, ... (ru)", Letters(RUSSIAN, Pairs)),
    ("а, б, .., аа, бб, ... (ru)", Letters(RUSSIAN, Doubles)),
    ("А, Б, .., Аа, Аб, ... (ru)", Capitalized(RUSSIAN, Pairs)),
    ("А, Б, .., Аа, Бб, ... (ru)", Capitalized(RUSSIAN, Doubles)),
    ("а, б, .., аа, аб, ... (sr)", Letters(SERBIAN, Pairs)),
    ("а, б, .., аа, бб, ... (sr)", Letters(SERBIAN, Doubles)),
    ("А, Б, .., Аа, Аб, ... (sr)", Capitalized(SERBIAN, Pairs)),
    ("А, Б, .., Аа, Бб, ... (sr)", Capitalized(SERBIAN, Doubles)),
    ("а, б, .., аа, аб, ... (uk)", Letters(UKRAINIAN, Pairs)),
    ("а, б, .., аа, бб, ... (uk)", Letters(UKRAINIAN, Doubles)),
    ("А, Б, .., Аа, Аб, ... (uk)", Capitalized(UKRAINIAN, Pairs)),
    ("А, Б, .., Аа, Бб, ... (uk)", Capitalized(UKRAINIAN, Doubles)),
];

pub(super) fn find(name: &str) -> Option<u8> {
    let is_named = |(own_name, system): &(&str, System)| {
        if !own_name.is_empty() {
            return *own_name == name;
        }
        let mut given = name.split(", ");
        (1..=3).all(|number| {
            let mut numeral = heapless::String::<8>::new();
            system.write(number, &mut numeral) == Some(Ok(())) && given.next() == Some(&numeral)
        })
    };
    name.contains(',').then(|| SYSTEMS.iter().position(is_named))?.map(|index| index as u8)
}

pub(super) fn write(index: u8, number: u32, out: &mut dyn Write) -> Option<fmt::Result> {
    let (_, system) = SYSTEMS.get(usize::from(index)).filter(|_| number < 100_000)?;
    system.write(number, out)
}

impl System {
    fn write(self, number: u32, out: &mut dyn Write) -> Option<fmt::Result> {
        let index = number as usize - 1;
        match self {
            Digits(zero, width) => Some((0..width.max(number.ilog10() + 1)).rev().try_for_each(|place| {
                out.write_char(char::from_u32(u32::from(zero) + digit(number, place)).unwrap_or(zero))
            })),
            Letters(alphabet, overflow) => letters(number, alphabet, overflow, out),
            Capitalized(alphabet, overflow) => {
                letters(number, alphabet, overflow, &mut Capitalizer { out, is_first: true })
            }
            Cyclic(symbols) => Some(out.write_char(symbols.chars().nth(index % symbols.chars().count())?)),
            Fixed(symbols) => Some(out.write_char(symbols.chars().nth(index)?)),
            Han(symbols, style) => Some(han(number, symbols, style, out)),
            Additive(symbols) => (number < 1000).then(|| additive(number, symbols, out)),
        }
    }
}

fn digit(number: u32, place: u32) -> u32 {
    number / 10u32.pow(place) % 10
}

fn han(number: u32, symbols: &str, style: HanStyle, out: &mut dyn Write) -> fmt::Result {
    let mut symbol = |index: u32| out.write_char(symbols.chars().nth(index as usize).unwrap_or_default());
    let mut follows_zero = false;
    for place in (0..=number.ilog10()).rev() {
        let digit = digit(number, place);
        let needs_zero = core::mem::replace(&mut follows_zero, digit == 0);
        if digit == 0 {
            continue;
        }
        if needs_zero && matches!(style, HanStyle::Chinese | HanStyle::Financial) {
            symbol(0)?;
        }
        let omits_one = style == HanStyle::Korean || style == HanStyle::Chinese && number < 20;
        if !(digit == 1 && place > 0 && omits_one) {
            symbol(digit)?;
        }
        if place > 0 {
            symbol(9 + place)?;
        }
    }
    Ok(())
}

fn additive(number: u32, symbols: &str, out: &mut dyn Write) -> fmt::Result {
    let mut symbol = |place: u32, digit: u32| match digit {
        0 => Ok(()),
        _ => out.write_str(symbols.split(' ').nth((9 * place + digit - 1) as usize).unwrap_or_default()),
    };
    symbol(2, digit(number, 2))?;
    match number % 100 {
        // In Hebrew 15 and 16 would spell a name of God, so they are 9 + 6 and 9 + 7.
        rest @ (15 | 16) if symbols.starts_with('א') => symbol(0, 9).and_then(|()| symbol(0, rest - 9)),
        rest => symbol(1, rest / 10).and_then(|()| symbol(0, rest % 10)),
    }
}

/// Passes text on with its first letter in upper case.
struct Capitalizer<'a> {
    out: &'a mut dyn Write,
    is_first: bool,
}

impl Write for Capitalizer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|letter| {
            let capital = letter.to_uppercase().next().filter(|_| core::mem::take(&mut self.is_first));
            self.out.write_char(capital.unwrap_or(letter))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::super::Numerals;
    use super::super::tests::written;
    use super::*;

    /// The values are those of LibreOffice 7.4's text export, up to 999 in Greek and Hebrew.
    #[test]
    fn each_kind_of_system_counts_as_libreoffice_does() {
        let cases = [
            ("01, 02, 03, ...", "06 10 16 30 101 110 1010"),
            ("١, ٢, ٣, ...", "٦ ١٠ ١٦ ٣٠ ١٠١ ١١٠ ١٠١٠"),
            ("①, ②, ③, ...", "⑥ ⑩ ⑯ ㉚ 101 110 1010"),
            ("一, 二, 三, ...", "六 十 十六 三十 一百零一 一百一十 一千零一十"),
            ("壹, 贰, 叁, ...", "陆 壹拾 壹拾陆 叁拾 壹佰零壹 壹佰壹拾 壹仟零壹拾"),
            ("일, 이, 삼, ...", "육 십 십육 삼십 백일 백십 천십"),
            ("가, 나, 다, ...", "바 차 나 나 다 타 나"),
            ("א, י, ק, ...", "ו י טז ל קא קי 1010"),
            ("α, β, ... (gr)", "στ ι ιστ λ ρα ρι 1010"),
            ("А, Б, .., Аа, Аб, ... (bg)", "Е К Р Аб Вс Въ Азб"),
        ];
        for (name, expected) in cases {
            let numerals = Numerals::named(name).unwrap();
            assert_eq!(written(numerals, [6, 10, 16, 30, 101, 110, 1010]), expected, "{name}");
        }
        assert_eq!(Numerals::named("1, 2, 4, ..."), None);
    }

    #[test]
    fn every_system_writes_any_number() {
        for index in 0..SYSTEMS.len() as u8 {
            for number in (0..1200).chain([99_999, 100_000, u32::MAX]) {
                assert!(!written(Numerals(Numerals::FIRST_NATIVE + index), [number]).is_empty());
            }
        }
    }
}
