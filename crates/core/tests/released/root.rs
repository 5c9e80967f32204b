//! The released items of `gleason_core`.

use super::*;

implements!(Code: Send, Sync, Clone, Debug);
const _: fn(&Spec) -> Result<Code> = Code::new;
const _: fn(&Code) -> usize = Code::length;
const _: fn(&Code) -> usize = Code::dimension;
const _: fn(&Code) -> CodeSummary = Code::summary;

closed_struct!(Error { message: String, suggestions: Vec<Suggestion> });
implements!(Error: Data, Display, std::error::Error);
fn _error_new(message: impl Into<String>) -> Error {
    Error::new(message)
}
const _: fn(Error, Suggestion) -> Error = Error::suggest;

const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |result| result;

open_enum!(Suggestion { Code(String), Weights(String), Method(String) });
implements!(Suggestion: Data, Display);

closed_enum!(Family { Eqr, Qr, Qdc });
implements!(Family: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, Hash);
const _: [Family; 3] = Family::ALL;
const _: fn(Family) -> &'static str = Family::keyword;
const _: fn(Family) -> &'static str = Family::name;
const _: fn(Family) -> Vec<usize> = Family::primes;
const _: fn(Family, usize) -> (usize, usize) = Family::size;
const _: fn(Family, usize) -> Spec = Family::spec;

const _: fn(BigInt) -> Integer = Integer;
implements!(Integer: Data, Default, PartialOrd, Ord, Hash, From<BigInt>, From<BigUint>, From<i64>, From<usize>, Display, FromStr<Err = num_bigint::ParseBigIntError>);

implements!(Backend: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, Default, Display, FromStr<Err = Error>);
const _: fn() -> Vec<Backend> = Backend::available;

open_enum!(Method { Auto, Exhaustive, InformationSets, Halved, LowestImage, Cycles, Rotation });
implements!(Method: Data, Copy, Default, Hash, Display, FromStr<Err = Error>);
const _: &[Method] = Method::ALL;
const _: fn(Method) -> &'static str = Method::name;

implements!(Cost: Send, Sync, Clone, Debug, Default, PartialEq, Eq, Sum<&'static Cost>);
const _: fn(&Cost) -> bool = Cost::is_worth_estimating;
const _: fn(&Cost) -> bool = Cost::is_short;

implements!(Plan: Send, Sync);
const _: fn(&Plan, Backend, &dyn Fn() -> f64, f64) -> f64 = Plan::extrapolate;
const _: u32 = Plan::VERSION;
const _: fn(&Request) -> Result<Plan> = Plan::new;
const _: fn(&Spec, Option<WeightRange>) -> Result<Plan> = Plan::congruences;
const _: fn(&Plan) -> &Code = Plan::code;
const _: fn(&Plan) -> &Cost = Plan::cost;
const _: fn(&Plan) -> PlanSummary = Plan::summary;

open_struct!(PlanSummary { method: Method, blocks: Integer, candidates: Integer, papers_candidates: Option<Integer> });
implements!(PlanSummary: Data);

open_struct!(Request { spec: Spec, weights: Option<WeightRange>, method: Method, congruences_to: Option<usize> });
implements!(Request: Data);
const _: fn(Spec) -> Request = Request::new;

implements!(Speed: InexactData, Copy);
const _: fn(&dyn Fn() -> f64) -> Speed = Speed::measure;
const _: fn(Backend, &dyn Fn() -> f64) -> Speed = Speed::measure_with;
const _: fn(&Speed, &Cost, usize) -> f64 = Speed::seconds;

const _: fn(f64) -> String = describe_duration;

const _: fn(&Request, &Speed, usize, f64) -> Option<WeightRange> = widest_range;

closed_struct!(WeightRange { first: usize, last: usize });
implements!(WeightRange: Data, Copy, Hash, FromStr<Err = Error>, Display);
const _: fn(usize) -> WeightRange = WeightRange::up_to;
const _: fn(WeightRange) -> RangeInclusive<usize> = WeightRange::weights;

implements!(FinishedBlock: Data);

implements!(Progress: Send, Sync, Clone, Debug, Default, PartialEq, Eq);
const _: fn(&mut Progress, &Plan, FinishedBlock) -> Result<()> = Progress::record;
const _: fn(&Progress) -> u64 = Progress::blocks;
const _: fn(&Progress, &Plan) -> bool = Progress::is_complete;

implements!(Runner: Send);
const _: fn(Arc<Plan>, &Progress, Share, usize) -> Runner = Runner::new;
const _: fn(Runner, Backend) -> Runner = Runner::with_backend;
const _: fn(&mut Runner, &(dyn Fn() -> bool + Sync)) -> Vec<FinishedBlock> = Runner::advance;
const _: fn(&Runner) -> bool = Runner::is_done;
const _: fn(&Runner) -> f64 = Runner::fraction;

implements!(Share: Data, Copy, FromStr<Err = Error>, Display);
const _: Share = Share::WHOLE;
const _: fn(usize, usize) -> Result<Share> = Share::new;
const _: fn(Share) -> usize = Share::index;
const _: fn(Share) -> usize = Share::count;

const _: fn(&Arc<Plan>, usize) -> Result<Progress> = complete;

const _: usize = MAX_LENGTH;

implements!(Spec: Data, Hash, FromStr<Err = Error>, Display);
const _: fn(&Spec) -> Option<(Family, usize)> = Spec::family;
const _: fn(&Spec) -> String = Spec::compact;
const _: fn(&Spec) -> String = Spec::label;

const _: u32 = FORMAT;

open_struct!(Report {
    format: u32, code: CodeSummary, d: Option<usize>, range: WeightRange, method: Method, finished: bool,
    weights: Vec<Weight>, congruences: Option<Congruences>, fixed_subcodes: Vec<FixedSubcode>, gleason: Option<Gleason>,
    checks: Vec<Check>, derived_from: Option<Box<DerivedFrom>>
});
implements!(Report: Data);
const _: fn(&Plan, &Progress) -> Report = Report::new;
const _: fn(&Report) -> bool = Report::passed;
const _: fn(&Report) -> &Report = Report::counted;

open_struct!(CodeSummary { spec: Spec, n: usize, k: usize, name: String, properties: Vec<String> });
implements!(CodeSummary: Data);

open_struct!(Weight { w: usize, status: Status, count: Option<Integer>, source: Source });
implements!(Weight: Data);

closed_enum!(Status { Exact, AtLeast, Unknown });
implements!(Status: Data, Display, Copy);

open_enum!(Source {
    Counted,
    ZeroWord,
    Divisibility,
    Symmetry,
    Gleason,
    Congruence,
    Punctured,
    EvenSubcode,
    Extended,
    MacWilliams,
    NotReached,
    Withheld
});
implements!(Source: Data, Display, Copy);
const _: fn(Source) -> &'static str = Source::describe;

open_struct!(Congruences {
    p: usize, modulus: Integer, residues: BTreeMap<usize, Integer>, quotients: BTreeMap<usize, Integer>,
    prime_powers: Vec<PrimePower>
});
implements!(Congruences: Data);

open_struct!(PrimePower { prime: usize, exponent: u32, terms: Vec<(i64, String)>, residues: BTreeMap<usize, Integer> });
implements!(PrimePower: Data);

open_struct!(FixedSubcode {
    subgroup: String, order: usize, generators: Vec<[usize; 4]>, dimension: usize, counts: BTreeMap<usize, Integer>
});
implements!(FixedSubcode: Data);

closed_enum!(GleasonKind { Type2, Fsd });
implements!(GleasonKind: Data, Copy);

open_struct!(Gleason { kind: GleasonKind, coefficients: Vec<Integer>, terms: usize, candidates: Vec<Candidate> });
implements!(Gleason: Data);

open_struct!(Candidate { coefficient: Integer, w: usize, implies: Integer, residue: Integer, chosen: bool });
implements!(Candidate: Data);

open_struct!(Check { name: String, passed: bool, by_construction: bool, detail: String });
implements!(Check: Data);

open_struct!(DerivedFrom { rule: String, report: Report });
implements!(DerivedFrom: Data);

open_struct!(CongruenceReport {
    format: u32, code: CodeSummary, range: WeightRange, finished: bool, congruences: Congruences,
    fixed_subcodes: Vec<FixedSubcode>
});
implements!(CongruenceReport: Data);
const _: fn(&Plan, &Progress) -> Result<CongruenceReport> = CongruenceReport::new;

open_struct!(MatrixReport { format: u32, code: CodeSummary, rows: Vec<String>, form: Option<CirculantForm> });
implements!(MatrixReport: Data);
const _: fn(&MatrixReport) -> Vec<String> = MatrixReport::printed_rows;
const _: fn(&Code, Option<Form>) -> Result<MatrixReport> = MatrixReport::new;

closed_enum!(Form { Pure, Bordered });
implements!(Form: Data, Display, FromStr<Err = Error>, Copy);

open_struct!(CirculantForm {
    kind: Form, size: usize, polynomial: String, hex: String, corner: Option<u8>, columns: Vec<usize>
});
implements!(CirculantForm: Data);
