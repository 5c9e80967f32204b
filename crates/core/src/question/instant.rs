//! Questions that are one call, for a front end that must keep even those off its own thread.

use super::{Context, Question};
use crate::export::{self, Exportable, Format, Remarks};
use crate::input::{self, MatrixReading, Role};
use crate::lecture::{Construction, Octahedron, Playground, SubgroupAction};
use crate::{Code, CodeSummary, FixedSubcode, MatrixReport, PoleOrder, Report, Result, ShadowReport, Spec, Structure};
use serde::{Deserialize, Serialize};

/// Declares each question as a tuple struct, and answers it by an expression in its fields.
macro_rules! instant {
    ($($(#[$doc:meta])* $name:ident($($field:ident: $kind:ty),*) -> $answer:ty $body:block)*) => {$(
        $(#[$doc])*
        #[derive(Clone, PartialEq, Serialize, Deserialize)]
        pub struct $name($(pub $kind),*);

        impl Question for $name {
            type Answer = $answer;

            async fn answer(self, _: &Context<'_, $answer>) -> Result<$answer> {
                let Self($($field),*) = self;
                $body
            }
        }
    )*};
}

instant! {
    /// The code of a matrix in a text.
    ReadMatrix(text: String, role: Role) -> MatrixReading {
        input::read_matrix(&text, role)
    }

    /// The codes of a list as specs, one to a line, and the notes on it.
    ReadList(text: String, role: Role) -> (String, Vec<String>) {
        let list = input::read_list(&text, role, &str::parse)?;
        Ok((list.specs.iter().map(|spec| spec.compact() + "\n").collect(), list.notes))
    }

    /// A report, or without one the code's matrix, for another program.
    Export(spec: Spec, report: Option<Report>, format: Format, remarks: Remarks) -> String {
        match report {
            Some(report) => Ok(export::weights(&report, format, &remarks)),
            None => export::matrix(&MatrixReport::new(&Code::new(&spec)?, None)?, format),
        }
    }

    /// Reports, each with its label, as one table for another program.
    ExportTable(reports: Vec<Report>, labels: Vec<Option<String>>, format: Format) -> String {
        Ok(export::Labelled::new(reports, &labels).export(format))
    }

    /// The shadow from the report on a self-dual code, for a paper; and whether its counts were imported.
    ExportShadow(report: Report, format: Format, imported: bool) -> String {
        let mut table = ShadowReport::new(&Code::new(&report.code.spec)?, &report)?.table();
        table.note_if(imported, Remarks::IMPORTED);
        table.export(format, ShadowReport::FORMATS)
    }

    /// A code's name, size and properties.
    Summarise(spec: Spec) -> CodeSummary {
        CodeSummary::new(&spec)
    }

    /// The ideals of a cyclic code.
    FindStructure(spec: Spec) -> Structure {
        Structure::new(&Code::new(&spec)?)
    }

    /// How a prime code is built.
    FindConstruction(spec: Spec) -> Option<Construction> {
        Ok(Construction::new(&Code::new(&spec)?))
    }

    /// What a subgroup does to a code's coordinates.
    FindAction(spec: Spec, subcode: FixedSubcode) -> SubgroupAction {
        SubgroupAction::new(&Code::new(&spec)?, &subcode)
    }

    /// A code's six poles, with the orders of a plan and the values of its report.
    FindOctahedron(spec: Spec, planned: Option<[usize; 5]>, known: Vec<PoleOrder>) -> Octahedron {
        Ok(Octahedron::new(&Code::new(&spec)?, planned, &known))
    }

    /// What it takes to play with a short code's words.
    FindPlayground(spec: Spec) -> Option<Playground> {
        Ok(Playground::new(&Code::new(&spec)?))
    }
}
