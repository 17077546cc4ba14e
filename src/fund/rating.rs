//! Agencies' ratings as counterparty grades (APRA 2010, Appendix A).

use crate::form::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Grade {
    One,
    Two,
    Three,
    Four,
    Five,
    Six,
    Seven,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rating {
    /// `None` is unrated.
    pub grade: Option<Grade>,
    /// "A1" and "A3" have one grade at Moody's and another on S&P's short-term scale.
    pub is_ambiguous: bool,
    /// None was entered, and the grade follows from who the issuer is.
    pub is_implied: bool,
}

/// Spellings in capitals and without spaces: long-term scales, then short-term.
const SCALES: [(Grade, &str); 7] = [
    (Grade::One, "AAA A1+ A-1+ F1+ F-1+ AMB-1+ GRADE1"),
    (
        Grade::Two,
        "AA+ AA AA- AA1 AA2 AA3 A-1 P1 P-1 F1 F-1 AMB-1 GRADE2",
    ),
    (
        Grade::Three,
        "A+ A A- A1 A2 A3 A-2 P2 P-2 F2 F-2 AMB-2 GRADE3",
    ),
    (
        Grade::Four,
        "BBB+ BBB BBB- BAA BAA1 BAA2 BAA3 A-3 P3 P-3 F3 F-3 AMB-3 GRADE4",
    ),
    (Grade::Five, "BB+ BB BB- BA BA1 BA2 BA3 GRADE5"),
    (Grade::Six, "B+ B B- B1 B2 B3 NP NPVULNERABLE AMB-4 GRADE6"),
    (
        Grade::Seven,
        "CCC+ CCC CCC- CC C D SD RD CAA CAA1 CAA2 CAA3 CA NPCURRENTLYVULNERABLE GRADE7",
    ),
];
/// AM Best's ratings of financial strength, in capitals. Each has the grade of the lowest issuer
/// rating that it stands for, on the small-letter scale that Appendix A uses.
const STRENGTHS: [(Grade, &str); 6] = [
    (Grade::Two, "A++ A+"),
    (Grade::Three, "A A-"),
    (Grade::Four, "B++ B+"),
    (Grade::Five, "B B-"),
    (Grade::Six, "C++ C+"),
    (Grade::Seven, "C C- D E F"),
];
/// Those that begin with W were withdrawn.
const UNRATED: [&str; 11] = [
    "",
    "-",
    "NR",
    "N/R",
    "N/A",
    "NA",
    "UNRATED",
    "NOTRATED",
    "WR",
    "WD",
    "WITHDRAWN",
];
const AMBIGUOUS: [&str; 2] = ["A1", "A3"];
const AM_BEST: &str = "AMBEST";
const AGENCIES: [&str; 6] = ["S&P", "MOODY'S", "MOODYS", "FITCH", "DBRS", AM_BEST];
/// What may follow a rating without changing its grade: marks for structured finance, funds and
/// unsolicited ratings, and outlooks.
const MARKS: [&str; 10] = [
    "SF", "MMF", "-MF", "M", "U", "F", "PI", "STABLE", "POSITIVE", "NEGATIVE",
];

impl Rating {
    /// The Commonwealth's, which needs no rating (APRA 2010, §3.7 and Appendix E).
    pub const COMMONWEALTH: Self = Self {
        is_implied: true,
        ..Self::of(Grade::One)
    };

    pub const fn of(grade: Grade) -> Self {
        Self {
            grade: Some(grade),
            is_ambiguous: false,
            is_implied: false,
        }
    }

    /// A bare "A1" or "A3" is S&P's short-term rating if `is_short_term`, and Moody's otherwise.
    pub fn parse(text: &str, is_short_term: bool) -> Result<Self, String> {
        Self::of_one_agency(text, is_short_term)
            .or_else(|| Self::of_several_agencies(text, is_short_term))
            .ok_or_else(|| unknown_rating(text))
    }

    /// "BBB+/Baa1". The second best counts, which of two is the worse.
    fn of_several_agencies(text: &str, is_short_term: bool) -> Option<Self> {
        let mut grades = Vec::new();
        for part in text.split('/') {
            grades.extend(Self::of_one_agency(part, is_short_term)?.grade);
        }
        grades.sort_unstable();
        let counted = grades.get(1).or(grades.first());
        Some(counted.map_or_else(Self::default, |&grade| Self::of(grade)))
    }

    fn of_one_agency(text: &str, is_short_term: bool) -> Option<Self> {
        // Most are written plainly, and a large fund has a great many.
        if let Some(grade) = grade_on(&SCALES, text).filter(|_| !AMBIGUOUS.contains(&text)) {
            return Some(Self::of(grade));
        }
        let spelling = plain_spelling(text);
        if UNRATED.contains(&spelling.as_str()) {
            return Some(Self::default());
        }
        let spelling = without_asides(&spelling);
        let agency = AGENCIES
            .into_iter()
            .find(|agency| spelling.starts_with(agency) && spelling != *agency);
        let symbol = &spelling[agency.map_or(0, str::len)..];
        if !symbol.is_empty() && UNRATED.contains(&symbol) {
            return Some(Self::default());
        }
        let is_strength =
            symbol.ends_with("++") || (agency == Some(AM_BEST) && ends_in_capitals(text));
        if is_strength && let Some(grade) = grade_on(&STRENGTHS, symbol) {
            return Some(Self::of(grade));
        }
        let is_ambiguous = agency.is_none() && AMBIGUOUS.contains(&symbol);
        let is_short_term = agency.map_or(is_short_term, |agency| agency == "S&P");
        let symbol = match symbol {
            "A1" if is_short_term => "A-1",
            "A3" if is_short_term => "A-3",
            other => other,
        };
        Some(Self {
            is_ambiguous,
            ..Self::of(grade_of(symbol)?)
        })
    }
}

fn ends_in_capitals(text: &str) -> bool {
    let last_letter = text.chars().rfind(char::is_ascii_alphabetic);
    last_letter.is_some_and(|letter| letter.is_ascii_uppercase())
}

/// Without what is in brackets, such as "(P)" or "(high)", or a watch mark such as "*-".
fn without_asides(spelling: &str) -> String {
    let before_watch = spelling.split('*').next().unwrap_or_default();
    let outside_brackets = before_watch.split(['(', ')']).step_by(2);
    outside_brackets.collect::<String>().replace("PRIME", "P")
}

/// In capitals, with no spaces, and with a keyboard's hyphen and apostrophe.
fn plain_spelling(text: &str) -> String {
    let plain = |character: char| match character {
        '−' | '–' | '‑' => '-',
        '’' => '\'',
        other => other.to_ascii_uppercase(),
    };
    text.chars()
        .filter(|&character| !character.is_whitespace() && character != '.')
        .map(plain)
        .collect()
}

fn grade_of(symbol: &str) -> Option<Grade> {
    let without_mark = |mark: &&str| grade_on(&SCALES, symbol.strip_suffix(mark)?);
    grade_on(&SCALES, symbol).or_else(|| MARKS.iter().find_map(without_mark))
}

fn grade_on(scale: &[(Grade, &str)], symbol: &str) -> Option<Grade> {
    let has_it = |spellings: &str| {
        let mut known = spellings.as_bytes().split(|&byte| byte == b' ');
        known.any(|known| known == symbol.as_bytes())
    };
    scale
        .iter()
        .find(|(_, spellings)| has_it(spellings))
        .map(|(grade, _)| *grade)
}

fn unknown_rating(text: &str) -> String {
    format!(
        "{} is not a known rating. Use an S&P, Moody’s, Fitch or AM Best rating such as AA-, Baa2 \
         or F1, or leave it empty for unrated.",
        quoted(text)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grade(text: &str, is_short_term: bool) -> usize {
        Rating::parse(text, is_short_term).unwrap().grade.unwrap() as usize + 1
    }

    #[test]
    fn every_rating_in_apras_appendix_a_has_its_grade() {
        let long_term = [
            "AAA,Aaa,aaa",
            "AA+,AA,AA-,Aa1,Aa2,Aa3,aa+,aa,aa-",
            "A+,A,A-,A1,A2,A3,a+,a,a-",
            "BBB+,BBB,BBB-,Baa1,Baa2,Baa3,bbb+,bbb,bbb-",
            "BB+,BB,BB-,Ba1,Ba2,Ba3,bb+,bb,bb-",
            "B+,B,B-,B1,B2,B3,b+,b,b-",
            "CCC,CC,D,Caa,Caa2,Ca,ccc+,c",
        ];
        let short_term = [
            "A1+,AMB-1+,F1+",
            "A1,P1,AMB-1,F1",
            "A2,P2,AMB-2,F2",
            "A3,P3,AMB-3,F3",
            "",
            "B,NP Vulnerable,AMB-4",
            "C,NP Currently Vulnerable",
        ];
        for (table, is_short_term) in [(long_term, false), (short_term, true)] {
            for (row, ratings) in table.into_iter().enumerate() {
                for rating in ratings.split_terminator(',') {
                    assert_eq!(grade(rating, is_short_term), row + 1, "{rating}");
                }
            }
        }
    }

    #[test]
    fn an_agency_or_a_hyphen_settles_a1_and_a3() {
        assert!(Rating::parse("A1", false).unwrap().is_ambiguous);
        for (text, expected) in [
            ("A-1", 2),
            ("S&P A1", 2),
            ("Moody’s A1", 3),
            ("S&P A3", 4),
            ("Moody's A3", 3),
        ] {
            assert_eq!(
                [grade(text, false), grade(text, true)],
                [expected; 2],
                "{text}"
            );
            assert!(!Rating::parse(text, false).unwrap().is_ambiguous);
        }
    }

    #[test]
    fn marks_and_splits_are_read_and_am_bests_capitals_are_its_own() {
        let by_grade = [
            "AAA(sf),AAAsf,Aaa (sf),AAA(EXP),AAAm",
            "AA+u,AA- *-,AA (high),A++,AM Best A+,A.M. Best A++,Prime-1",
            "AM Best a+,AM Best A-,AA/A1,AAA/A/BBB",
            "(P)Baa1,BBB+/Baa1,B++,AM Best B+,BBB/NR",
            "AM Best B",
            "AM Best b+,AM Best C++",
        ];
        for (row, ratings) in by_grade.into_iter().enumerate() {
            for rating in ratings.split(',') {
                assert_eq!(grade(rating, false), row + 1, "{rating}");
            }
        }
        for withdrawn in ["WR", "WD", "N.R.", "NR/NR"] {
            assert_eq!(Rating::parse(withdrawn, false), Ok(Rating::default()));
        }
    }

    #[test]
    fn an_unknown_rating_is_never_taken_for_unrated() {
        assert_eq!(Rating::parse("NR", false), Ok(Rating::default()));
        for text in ["AAAA", "BBBB-", "Fitch", "A4"] {
            assert!(Rating::parse(text, false).unwrap_err().contains(text));
        }
    }
}
