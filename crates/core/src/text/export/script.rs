//! Input for computer algebra systems.

use super::{Format, comments, cycles, matrix_title, parameters, separated};
use crate::{MatrixReport, Permutation, Report, Status};

/// Defines a permutation group on the points 1 to n, in one of the three formats that are scripts.
pub(crate) fn group(name: &str, n: usize, generators: &[Permutation], format: Format, remarks: Vec<String>) -> String {
    let Language { comment, assign, end, .. } = Language::of(format);
    let written = |generator: &Permutation| match format {
        Format::Sage => format!("\n  [{}]", cycles(generator, ",", ", ")),
        _ => format!("\n  {}", cycles(generator, ",", "")),
    };
    let moving = generators.iter().filter(|generator| !generator.is_identity());
    let list = moving.map(written).collect::<Vec<_>>().join(",");
    let value = match format {
        Format::Gap => format!("Group([{list}\n], ())"),
        Format::Magma => format!("sub<Sym({n}) |{list}\n>"),
        _ => format!("PermutationGroup([{list}\n], domain=list(range(1, {})))", n + 1),
    };
    let remarks = remarks.iter().map(|remark| super::symbols::ascii(remark)).collect();
    format!("{}{name} {assign} {value}{end}\n", comments(comment, remarks))
}

/// One system's syntax.
pub(super) struct Language {
    comment: &'static str,
    /// Defines the variable z.
    ring: &'static str,
    assign: &'static str,
    end: &'static str,
    /// What stands before and after a list of rows.
    matrix: [&'static str; 2],
    /// What stands before and after the length, for a matrix with no rows.
    empty_matrix: [&'static str; 2],
}

impl Language {
    const SAGE: Self = Self {
        comment: "#",
        ring: "R.<z> = PolynomialRing(ZZ)",
        assign: "=",
        end: "",
        matrix: ["matrix(GF(2), [", "])"],
        empty_matrix: ["matrix(GF(2), 0, ", ")"],
    };
    const MAGMA: Self = Self {
        comment: "//",
        ring: "R<z> := PolynomialRing(Integers());",
        assign: ":=",
        end: ";",
        matrix: ["Matrix(GF(2), [", "])"],
        empty_matrix: ["ZeroMatrix(GF(2), 0, ", ")"],
    };
    const GAP: Self = Self {
        comment: "#",
        ring: "z := Indeterminate(Integers, \"z\");;",
        assign: ":=",
        end: ";",
        matrix: ["[", "] * Z(2)"],
        empty_matrix: ["NullMat(0, ", ", GF(2))"],
    };

    /// For one of the three formats that are scripts.
    pub fn of(format: Format) -> Self {
        match format {
            Format::Magma => Self::MAGMA,
            Format::Gap => Self::GAP,
            _ => Self::SAGE,
        }
    }

    /// A polynomial cannot say "unknown". So a part of an enumerator has another name, and spells
    /// out its zeros: only the terms that it shows are counts.
    pub fn enumerator(&self, report: &Report, name: &str, remarks: Vec<String>) -> String {
        let Self { comment, ring, assign, end, .. } = self;
        let (exact, open): (Vec<_>, Vec<_>) = report.weights.iter().partition(|row| row.status == Status::Exact);
        let whole = exact.len() == report.code.n + 1;
        let mut text = comments(comment, remarks);
        text += &format!(
            "{comment} Weight enumerator of the {} code {}\n",
            parameters(&report.code, report.d),
            report.code.spec
        );
        text += &match whole {
            true => format!("{comment} Every coefficient is exact.\n"),
            false => format!("{comment} Partial: the terms shown are exact, and a missing term does not mean 0.\n"),
        };
        for row in open {
            let figure = row.count.as_ref().map_or(String::new(), |bound| format!(" {bound}"));
            text += &format!("{comment} weight {}: {}{figure}\n", row.w, row.status);
        }
        let counts = exact.iter().filter_map(|row| Some((row.w, row.count.as_ref()?)));
        let shown = counts.filter(|(_, count)| !whole || **count != 0.into());
        let terms: Vec<String> = shown.map(|(w, count)| format!("{count}*z^{w}")).collect();
        if !terms.is_empty() {
            let part = if whole { "" } else { "_partial" };
            text += &format!("{ring}\n{name}{part} {assign} (\n    {}\n){end}\n", terms.join("\n  + "));
        }
        text
    }

    pub fn matrix(&self, report: &MatrixReport) -> String {
        let Self { comment, assign, end, matrix: [open, close], empty_matrix: [before, after], .. } = self;
        let rows: Vec<String> = report.rows.iter().map(|row| format!("  [{}]", separated(row, ","))).collect();
        let value = match rows.is_empty() {
            true => format!("{before}{}{after}", report.code.n),
            false => format!("{open}\n{}\n{close}", rows.join(",\n")),
        };
        format!("{comment} The {}\nG {assign} {value}{end}\n", matrix_title(report, &report.code.spec))
    }
}
