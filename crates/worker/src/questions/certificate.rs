//! Writes and verifies certificates.

use super::side_count::SideCount;
use super::{Step, Task, at_once};
use crate::machine::Machine;
use gleason_core::certificate::{Certificate, Claims, Reader};
use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Error, Plan, Request, Result};
use gleason_protocol::Answer;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

/// The bytes of a file that one step reads.
const PIECE: f64 = 1_000_000.0;

#[wasm_bindgen]
extern "C" {
    type Blob;
    #[wasm_bindgen(method, getter)]
    fn size(this: &Blob) -> f64;
    #[wasm_bindgen(method)]
    fn slice(this: &Blob, start: f64, end: f64) -> Blob;

    type FileReaderSync;
    #[wasm_bindgen(constructor)]
    fn new() -> FileReaderSync;
    #[wasm_bindgen(method, catch, js_name = readAsArrayBuffer)]
    fn read(this: &FileReaderSync, blob: &Blob) -> std::result::Result<JsValue, JsValue>;
}

pub fn write(request: &Request, work: Option<&str>, machine: &Machine) -> Result<Task> {
    let work = work.and_then(|text| Checkpoint::read(text.as_bytes()).ok());
    if let Some(certificate) = work.and_then(|work| Certificate::new(work.plan(), work.progress())) {
        return Ok(at_once(Answer::Export(certificate.to_string())));
    }
    let mut count = SideCount::new(Plan::new(&Certificate::request(request))?, machine.seat.threads);
    Ok(Box::new(move |_, _| {
        if !count.advance()? {
            return Ok(Step::Busy);
        }
        let certificate =
            count.certificate().ok_or_else(|| Error::new("the squeeze did not end with every check passed"))?;
        Ok(Step::Done(Answer::Export(certificate.to_string())))
    }))
}

pub fn verify(file: JsValue) -> Task {
    let (file, mut reader, mut offset) = (file.unchecked_into::<Blob>(), Reader::default(), 0.0);
    let mut counting = None::<(Claims, SideCount)>;
    Box::new(move |machine, _| {
        if let Some((claims, count)) = &mut counting {
            return Ok(match count.advance()? {
                true => Step::Done(Answer::Verification(Box::new(claims.verify(&count.report())))),
                false => Step::Partial(Answer::Verifying(true, count.fraction())),
            });
        }
        if offset < file.size() && !reader.has_fault() {
            let piece = FileReaderSync::new().read(&file.slice(offset, offset + PIECE));
            reader
                .read(&Uint8Array::new(&piece.map_err(|_| Error::new("the file can no longer be read"))?).to_vec())?;
            offset += PIECE;
            return Ok(Step::Partial(Answer::Verifying(false, (offset / file.size()).min(1.0))));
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
