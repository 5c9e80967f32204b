//! Writes and verifies certificates.

use super::side_count::SideCount;
use super::{Step, Task, at_once};
use crate::files::{self, Source};
use crate::machine::Machine;
use gleason_core::certificate::{Certificate, Claims, Reader};
use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Error, Plan, Request, Result};
use gleason_protocol::{Answer, FileText};

/// The bytes of a file that one step reads.
const PIECE: usize = 1_000_000;

/// `None` unless the work has ended with the orbits of the request's code.
pub fn from_work(request: &Request, work: &Checkpoint) -> Option<Task> {
    let certificate = Certificate::new(work.plan(), work.progress()).filter(|own| *own.spec() == request.spec)?;
    Some(at_once(Answer::Certificate(files::write(&certificate))))
}

pub fn write(request: &Request, work: Option<&FileText>, machine: &Machine) -> Result<Task> {
    let work = work.and_then(|text| Checkpoint::read(&files::read(text).ok()?).ok());
    if let Some(task) = work.and_then(|work| from_work(request, &work)) {
        return Ok(task);
    }
    let mut count = SideCount::new(Plan::new(&Certificate::request(request))?, machine.seat.threads);
    Ok(Box::new(move |_, _| {
        if !count.advance()? {
            return Ok(Step::Busy);
        }
        let certificate =
            count.certificate().ok_or_else(|| Error::new("the squeeze did not end with every check passed"))?;
        Ok(Step::Done(Answer::Certificate(files::write(&certificate))))
    }))
}

pub fn verify(file: &FileText) -> Task {
    let (mut source, mut reader) = (Source::new(file), Reader::default());
    let mut counting = None::<(Claims, SideCount)>;
    Box::new(move |machine, _| {
        if let Some((claims, count)) = &mut counting {
            return Ok(match count.advance()? {
                true => Step::Done(Answer::Verification(Box::new(claims.verify(&count.report())))),
                false => Step::Partial(Answer::Verifying(true, count.fraction())),
            });
        }
        if !reader.has_fault()
            && let Some(piece) = source.next(PIECE)?
        {
            reader.read(&piece)?;
            return Ok(Step::Partial(Answer::Verifying(false, source.fraction())));
        }
        let claims = std::mem::take(&mut reader).finish()?;
        if let Some(refutation) = claims.refutation() {
            return Ok(Step::Done(Answer::Verification(Box::new(refutation))));
        }
        let count = SideCount::new(claims.plan()?, machine.seat.threads);
        counting = Some((claims, count));
        Ok(Step::Busy)
    })
}
