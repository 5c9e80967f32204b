//! Checkpoints in IndexedDB, one for each request. The engine checks each before it uses it.

use super::describe;
use crate::link::{IMPORTED, Link};
use gleason_core::Request;
use gleason_protocol::Snapshot;
use gloo::utils::window;
use js_sys::{Array, Date, Promise};
use serde::{Deserialize, Serialize};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

const DATABASE: &str = "gleason";
/// The layout of the keys and of a [`Record`]; a release that changes it migrates them in [`open`].
/// The checkpoint in a record has a version of its own.
const VERSION: u32 = 1;
const STORE: &str = "checkpoints";
/// A database that another tab holds up must not hold up the count.
const OPEN_MILLISECONDS: i32 = 3000;
/// Some browsers put the question of persistence to the user, so it is not asked for less work than this.
const WORTH_PERSISTING_SECONDS: f64 = 1.0;
/// The keys of imports begin with this.
pub const IMPORT_PREFIX: &str = "imported:";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub snapshot: Snapshot,
    /// The link that shows it.
    pub link: String,
    /// When it was made, in milliseconds since 1970.
    pub saved: f64,
    /// Whether the user stopped the count, so that it must not go on unasked.
    #[serde(default)]
    pub stopped: bool,
}

thread_local! {
    /// The imports that could not be stored, so that they can still be shown and joined.
    static HELD: RefCell<Vec<(String, Record)>> = const { RefCell::new(Vec::new()) };
    static HAS_ASKED_TO_PERSIST: Cell<bool> = const { Cell::new(false) };
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persist() -> Result<Promise, JsValue>;

    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persisted() -> Result<Promise, JsValue>;
}

impl Record {
    pub fn new(snapshot: Snapshot, link: &Link) -> Self {
        snapshot.text.add_ballast();
        Self { snapshot, link: link.to_string(), saved: Date::now(), stopped: false }
    }

    /// The name of the import that it is, if it is one.
    pub fn import(&self) -> Option<String> {
        Link::parse(&self.link).ok()?.get(IMPORTED).map(String::from)
    }

    /// When it was made, as the reader writes dates.
    pub fn date(&self) -> String {
        let language = window().navigator().language().unwrap_or_default();
        // A browser may report a language that its own date formats reject.
        let is_plain = !language.is_empty() && language.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        Date::new(&self.saved.into())
            .to_locale_string(if is_plain { &language } else { "en" }, &JsValue::UNDEFINED)
            .into()
    }
}

/// Each import has its own key, so that it can never pass for work that was done here, or replace it.
pub fn key(request: &Request, import: Option<&str>) -> String {
    let weights = request.weights.map(|range| range.to_string()).unwrap_or_default();
    let congruences = request.congruences_to.map(|w| w.to_string()).unwrap_or_default();
    let origin = import.map_or("own".into(), |name| format!("{IMPORT_PREFIX}{name}"));
    format!("{origin} {} {weights} {} {congruences}", request.spec.compact(), request.method)
}

/// Keeps a record until the next reload, or lets it go.
pub fn hold(key: String, record: Option<Record>) {
    HELD.with_borrow_mut(|held| {
        held.retain(|(of, _)| *of != key);
        held.extend(record.map(|record| (key, record)));
    });
}

pub fn is_held(key: &str) -> bool {
    HELD.with_borrow(|held| held.iter().any(|(of, _)| of == key))
}

/// Whether the browser has promised not to clear the store when its disk is short.
pub async fn is_persistent() -> bool {
    async { JsFuture::from(persisted()?).await }.await.is_ok_and(|answer| answer.is_truthy())
}

/// The records that can be had whose key contains a text. The others are not read.
pub async fn matching(text: &str) -> Vec<(String, Record)> {
    let listed = async {
        let store = open().await?;
        let keys = store.get_all_keys()?;
        commit(&store).await.and_then(|()| keys.result())
    };
    let stored = listed.await.map_or(Vec::new(), |keys| Array::from(&keys).to_vec());
    let mut keys: Vec<String> = stored.iter().filter_map(JsValue::as_string).filter(|key| !is_held(key)).collect();
    HELD.with_borrow(|held| keys.extend(held.iter().map(|(key, _)| key.clone())));
    let mut found = Vec::new();
    for key in keys.into_iter().filter(|key| key.contains(text)) {
        found.extend(load(&key).await.ok().flatten().map(|record| (key, record)));
    }
    found
}

pub async fn load(key: &str) -> Result<Option<Record>, String> {
    let stored = async {
        let store = open().await?;
        let request = store.get(&key.into())?;
        commit(&store).await?;
        // A record that cannot be read is as good as none.
        Ok(serde_wasm_bindgen::from_value(request.result()?).ok())
    };
    let held = HELD.with_borrow(|held| held.iter().find(|(of, _)| of == key).map(|(_, record)| record.clone()));
    match stored.await {
        Ok(stored) => Ok(held.or(stored)),
        Err(error) => held.map(Some).ok_or_else(|| describe(&error)),
    }
}

/// Every record with its key, the newest first.
pub async fn list() -> Result<Vec<(String, Record)>, String> {
    let listed = async {
        let store = open().await?;
        let (keys, records) = (store.get_all_keys()?, store.get_all()?);
        commit(&store).await?;
        Ok((Array::from(&keys.result()?), Array::from(&records.result()?)))
    };
    let (keys, records) = listed.await.map_err(|error| describe(&error))?;
    let read =
        |(key, record): (JsValue, JsValue)| Some((key.as_string()?, serde_wasm_bindgen::from_value(record).ok()?));
    let mut all: Vec<(String, Record)> = keys.iter().zip(records.iter()).filter_map(read).collect();
    all.sort_unstable_by(|(_, a), (_, b)| b.saved.total_cmp(&a.saved));
    Ok(all)
}

/// Stores a record, unless another tab has come further.
pub async fn save(key: &str, record: &Record) -> Result<(), String> {
    save_merged(key, record, f64::INFINITY).await.map(drop)
}

/// The same for a record that has taken in what the key held at the time `merged`. If newer unfinished work is there,
/// it stores nothing, and gives `false`. One transaction compares and writes.
pub async fn save_merged(key: &str, record: &Record, merged: f64) -> Result<bool, String> {
    let is_overtaken = Rc::new(Cell::new(false));
    let saved = async {
        let store = open().await?;
        let (key, value, blocks) = (JsValue::from(key), serde_wasm_bindgen::to_value(record)?, record.snapshot.blocks);
        let (old, writer, is_overtaken) = (store.get(&key)?, store.clone(), is_overtaken.clone());
        let is_finished = record.snapshot.finished;
        let write = Closure::once_into_js(move |event: web_sys::Event| {
            let old = event.target().and_then(|old| old.unchecked_into::<IdbRequest>().result().ok());
            let old = old.and_then(|old| serde_wasm_bindgen::from_value::<Record>(old).ok());
            let is_newer = |old: &Record| old.saved > merged && !old.snapshot.finished;
            is_overtaken.set(!is_finished && old.as_ref().is_some_and(is_newer));
            let may_write = !is_overtaken.get() && old.is_none_or(|old| old.snapshot.blocks <= blocks);
            if may_write && writer.put_with_key(&value, &key).is_err() {
                writer.transaction().abort().ok();
            }
        });
        old.set_onsuccess(Some(write.unchecked_ref()));
        commit(&store).await
    };
    saved.await.map_err(|error| describe(&error))?;
    if is_overtaken.get() {
        return Ok(false);
    }
    HELD.with_borrow_mut(|held| held.retain(|(of, old)| of != key || old.snapshot.blocks > record.snapshot.blocks));
    let is_worth_it = record.snapshot.seconds >= WORTH_PERSISTING_SECONDS || key.starts_with(IMPORT_PREFIX);
    if is_worth_it && !HAS_ASKED_TO_PERSIST.replace(true) {
        spawn_local(async { drop(async { JsFuture::from(persist()?).await }.await) });
    }
    Ok(true)
}

/// Forgets one record, or all.
pub async fn forget(key: Option<&str>) -> Result<(), String> {
    let forgotten = async {
        let store = open().await?;
        key.map_or_else(|| store.clear(), |key| store.delete(&key.into()))?;
        commit(&store).await
    };
    forgotten.await.map_err(|error| describe(&error))
}

/// Begins a transaction. The connection closes after it, so that no tab blocks a newer version.
async fn open() -> Result<IdbObjectStore, JsValue> {
    let request = window().indexed_db()?.ok_or("this browser has no IndexedDB")?.open_with_u32(DATABASE, VERSION)?;
    let opening = request.clone();
    let create = Closure::once_into_js(move || {
        opening.result().and_then(|database| database.unchecked_into::<IdbDatabase>().create_object_store(STORE)).ok();
    });
    request.set_onupgradeneeded(Some(create.unchecked_ref()));
    let settled = Promise::new(&mut |resolve, _| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&resolve));
        window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, OPEN_MILLISECONDS).ok();
    });
    JsFuture::from(settled).await?;
    if let Some(error) = request.error().map_err(|_| "the database does not answer")? {
        return Err(error.into());
    }
    let database: IdbDatabase = request.result()?.unchecked_into();
    let transaction = database.transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite);
    database.close();
    transaction?.object_store(STORE)
}

async fn commit(store: &IdbObjectStore) -> Result<(), JsValue> {
    let transaction = store.transaction();
    let ended = Promise::new(&mut |resolve, reject| {
        transaction.set_oncomplete(Some(&resolve));
        transaction.set_onabort(Some(&reject));
    });
    let cause = |_| transaction.error().map_or_else(|| "the write was refused".into(), JsValue::from);
    JsFuture::from(ended).await.map(drop).map_err(cause)
}
