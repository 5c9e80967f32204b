//! Opens checkpoint files, and joins them to the unfinished imports of their job.

use super::{FileDrop, refusal};
use crate::browser::files;
use crate::browser::store::{self, Record};
use crate::engine::Engine;
use crate::hooks::use_engine;
use crate::link::{IMPORTED, Link};
use gleason_core::certificate::Reader;
use gleason_core::{Error, Result};
use gleason_protocol::{Answer, FileText, Import, Question};
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
pub enum Opening {
    #[default]
    Idle,
    Merging,
    Refused(Error),
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// Gets the link that shows the merged work.
    pub onopen: Callback<Link>,
    #[prop_or_default]
    pub onchange: Callback<Opening>,
    /// Gets a file that is dropped alone and is a certificate.
    #[prop_or_default]
    pub oncertificate: Option<Callback<File>>,
}

#[component]
pub fn CheckpointFiles(props: &Props) -> Html {
    let (engine, opening) = (use_engine(), use_state(Opening::default));
    let (setter, onchange, onopen) = (opening.setter(), props.onchange.clone(), props.onopen.clone());
    let tell = Callback::from(move |state: Opening| {
        setter.set(state.clone());
        onchange.emit(state);
    });
    let oncertificate = props.oncertificate.clone();
    let onfiles = move |chosen: Vec<File>| {
        let oncertificate = oncertificate.clone();
        let (engine, tell, onopen) = (engine.clone(), tell.clone(), onopen.clone());
        tell.emit(Opening::Merging);
        spawn_local(async move {
            if let (Some(oncertificate), [file]) = (oncertificate, &chosen[..])
                && Reader::recognises(&files::start(file).await)
            {
                tell.emit(Opening::Idle);
                return oncertificate.emit(file.clone());
            }
            tell.emit(match open(&engine, &chosen).await {
                Ok(link) => {
                    onopen.emit(link);
                    Opening::Idle
                }
                Err(error) => Opening::Refused(error),
            });
        });
    };
    html! {
        <>
            <div class="panel"><FileDrop label={props.label} multiple=true {onfiles} /></div>
            { refusal(if let Opening::Refused(error) = &*opening { Some(error) } else { None }) }
            <p role="status">{ (*opening == Opening::Merging).then_some("Merging and checking…") }</p>
        </>
    }
}

async fn open(engine: &Engine, chosen: &[File]) -> Result<Link> {
    let texts = chosen.iter().map(|file| (file.name(), FileText(file.into()))).collect();
    let mut earlier = store::matching(store::IMPORT_PREFIX).await;
    earlier.retain(|(_, record)| !record.snapshot.finished);
    let named = earlier.iter().filter_map(|(_, record)| Some((record.import()?, record.snapshot.text.clone())));
    let answer = engine.ask(Question::Import(texts, named.collect())).await?;
    let Answer::Import(Import { request, name, snapshot }) = &*answer else {
        return Err(Error::new("the engine answered another question"));
    };

    let (link, key) = (Link::to_request(request).with(IMPORTED, name), store::key(request, Some(name)));
    let mut record = Record::new(snapshot.clone(), &link);
    record.snapshot.seconds = earlier.iter().find(|(of, _)| *of == key).map_or(0.0, |(_, old)| old.snapshot.seconds);
    let is_stored = store::save(&key, &record).await.is_ok();
    store::hold(key, (!is_stored).then_some(record));
    Ok(link)
}
