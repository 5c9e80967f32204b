//! Answers a request from the kept result of another job.

use crate::job::Job;
use gleason_core::{Code, MatrixReport, Report, Request, Result};
use gleason_protocol::{Assignment, JobId, Outline, Seat};

/// The outline is the kept job's, with the matrix of the code that was asked for.
pub fn answer(kept: &Assignment, request: &Request, seat: Seat) -> Result<Option<(Box<Outline>, Box<Report>)>> {
    let job = Job::new(JobId::default(), kept, seat)?;
    let (outline, report) = (job.outline(None)?, job.report().answering(request));
    let Some(report) = report.filter(|_| outline.refusal.is_none()) else { return Ok(None) };
    let matrix = report.code.has_matrix().then(|| MatrixReport::new(&Code::new(&request.spec)?, None)).transpose()?;
    Ok(Some((Box::new(Outline { matrix, ..outline }), Box::new(report))))
}
