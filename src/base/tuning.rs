//! The thresholds that choose between methods. Sizes of blocks and tables stay beside their code.

/// The thresholds between code paths. Each path keeps the contract, but they
/// may differ in their diagonals, and in where rounding leaves a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "tuning"), allow(unreachable_pub))]
pub struct Tuning {
    /// Whether strictly convex rings are fanned.
    pub convex: bool,
    /// The most points of a shape that is put on a coarse grid: to be proven simple, and up to
    /// 2,048 to be cut into triangles there. It must not pass 65,536.
    pub small_ring_points: usize,
    /// Whether kernels use vector instructions, or scalar ones.
    pub vector: bool,
    /// Whether a fill first sweeps on the guess that rings never meet, and a repair first searches
    /// a lone ring for contacts.
    pub optimistic_sweep: bool,
    /// Box tests allowed per segment and per pair found before the exact sweep takes over.
    pub box_tests: usize,
    /// How often a boundary's crossings are rounded and swept again before snap rounding takes
    /// over. At most 4, since each pass and the last step move an edge by up to 0.71 of the
    /// contract's 4 units. With 0, an inexact crossing leads straight to the last resort.
    pub rounding_passes: u32,
    /// The most points of a boundary that is rounded more than once. A pass sweeps it all, so in a
    /// larger one the places where rounding fails are snapped at once.
    pub rerounded_points: usize,
    /// The fewest points for each crossing of a large boundary, for only the faces that rounding
    /// affects to be swept again.
    pub points_per_sparse_crossing: usize,
    /// How deep the boxes of near shapes must be stacked, on average, for a union to combine those first.
    pub pile_depth_percent: usize,
    /// What it costs to learn which shapes lie inside larger ones, beside sweeping them.
    pub cover_cost_percent: usize,
    /// The fewest points for which shared edges are cancelled before the sweep.
    pub shared_border_points: usize,
    /// The unit in which a large union is cut into tiles and groups, in points.
    pub layer_points: usize,
    /// The most points in a row that cannot matter to a Boolean, and are swept all the same.
    pub shortcut_points: usize,
    /// Whether an offset's raw curve leaves out the loops at inner corners, where it can.
    pub offset_shortcuts: bool,
    /// The crossings for each point of a raw curve after which it is cut into pieces.
    pub offset_crossings: usize,
    /// Points in one unit of a batch's work.
    pub chunk_points: usize,
    /// The fewest points that repay starting a thread.
    pub points_per_thread: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            convex: true,
            small_ring_points: 1 << 15,
            vector: true,
            optimistic_sweep: true,
            box_tests: 48,
            rounding_passes: 3,
            rerounded_points: 2048,
            points_per_sparse_crossing: 24,
            pile_depth_percent: 300,
            cover_cost_percent: 100,
            shared_border_points: 256,
            layer_points: 256,
            shortcut_points: 64,
            offset_shortcuts: true,
            offset_crossings: 2,
            chunk_points: 4096,
            points_per_thread: 12_000,
        }
    }
}

/// The most points of a shape that is ear-clipped however smooth it is. A repair searches only
/// a larger ring for contacts, if the grid could not prove it simple.
pub(crate) const ALWAYS_CLIPPED_POINTS: usize = 32;

/// Whether ear clipping is likely quicker than a sweep, for rings that turn so often between rising
/// and falling. Each turn costs a sweep an event; clipping grows with the square of the points.
pub(crate) fn clipping_beats_sweep(points: usize, holes: usize, turns: usize) -> bool {
    points * (100 + points / 4 + 6 * holes) < 1000 * turns
}

/// Tests of a vector of ears against a point that clipping may take for each point, before it
/// leaves the shape to a sweep.
pub(crate) const CLIPPING_STEPS_PER_POINT: usize = 48;

/// Likewise, tests of two vectors of edges in the proof that a ring is simple.
pub(crate) const PROOF_STEPS_PER_POINT: usize = 4;

/// The most points that are left when clipping tries to finish with a fan.
pub(crate) const FINISHING_FAN_POINTS: usize = 16;

/// Whether a round that clips so few ears around a centre ends the clipping.
#[inline(always)]
pub(crate) fn clipping_stalls(points: usize, ears: usize) -> bool {
    points > 96 && 16 * ears < points
}

/// Up to this many points, a fan saves more than its slivers cost to make Delaunay.
pub(crate) const DELAUNAY_FAN_POINTS: usize = 32;

/// The most reflex corners that are all tested against every ear, and not first sifted by a box.
pub(crate) const UNSIFTED_DENTS: usize = 16;

/// The fewest items for which a radix sort beats a comparison sort.
pub(crate) const RADIX_SORT_ITEMS: usize = 256;

/// The most items of an active set that is searched from its start.
pub(crate) const WALKED_ITEMS: usize = 8;

/// The steps along an active set that an average search may take, before a tree is built over it.
pub(crate) const STEPS_PER_SEARCH: usize = 16;

/// The steps that an exchange of two items adds to that allowance. A tree would pay as much for it.
pub(crate) const STEPS_PER_SWAP: usize = 2;

/// The fewest segments in an average path for which boxes are grouped along the paths.
pub(crate) const PATH_SEGMENTS: usize = 3;

/// Tests of one pair, or the like, between two calls of the progress callback within a stage.
pub(crate) const STEPS_PER_REPORT: usize = 1 << 18;

/// The most points of a shape whose inner edges are paired through a table of all pairs of points.
pub(crate) const EDGE_TABLE_POINTS: usize = 64;

/// The most inner edges that the Delaunay pass releases in the mesh's own order, not a random one.
pub(crate) const ORDERED_RELEASE_EDGES: usize = 32;

/// How often, for each point, constraints may run along fixed edges before overlaps are parted first.
pub(crate) const SHARED_EDGES_PER_POINT: usize = 8;

/// How many points noding may find within an ulp of an edge, for each cut, before vertex snapping.
pub(crate) const NEAR_POINTS_PER_CUT: u64 = 4;

/// The fewest chains for which a sweep outgrows the cache, and so fetches ahead for coming events.
pub(crate) const PREFETCH_CHAINS: usize = 4096;

/// The fewest active chains for which it also fetches those that will be beside each event.
pub(crate) const PREFETCH_ACTIVE_CHAINS: usize = 1 << 15;

/// How many steps ahead a loop that jumps about in memory fetches each level of its data.
pub(crate) const PREFETCH_STEPS: usize = 8;

/// What one event of a sweep counts for, towards `STEPS_PER_REPORT`.
pub(crate) const STEPS_PER_EVENT: usize = 16;

/// The most vertices that the search of a gap passes before it waits for the sweep to catch up.
pub(crate) const GAP_SEARCH_STEPS: u32 = 24;

/// The most parts of a Boolean that are never parted into near groups.
pub(crate) const PILE_PARTS: usize = 4;

/// About how many parts of a large pile decide where it is parted.
pub(crate) const SAMPLED_PARTS: usize = 24;

/// The most parts of a union that are not parted, if their boxes hardly overlap.
pub(crate) const STREWN_PARTS: usize = 32;

/// By how many points the second operand must pass twice the first's, to be cut down to its box.
pub(crate) const SHORTENED_POINTS: usize = 32;

/// How many of its rings near that box are cut down. So is each that has over one in as many points.
pub(crate) const SHORTENED_RINGS: usize = 32;

/// The most points of a ring that are all compared, and not hashed, in a search for doubled edges.
pub(crate) const COMPARED_POINTS: usize = 8;

/// The fewest rings of one shape that are tried as a pile.
pub(crate) const PILED_RINGS: usize = 16;

/// The edges of the input that make one piece of a raw curve.
pub(crate) const PIECE_EDGES: usize = 8;

/// The longest edge that an offset tries to drop from its result, in units of `4 * epsilon * M`.
pub(crate) const SHORT_EDGE_GRAINS: f64 = 4.0;

/// The most edges that one may replace then, which keeps the work linear.
pub(crate) const SHORT_EDGE_RUN: usize = 256;

/// The search for a raw curve's shortcuts gets so many steps for each corner, and as many again for
/// each that it has passed.
pub(crate) const SHORTCUT_STEPS: usize = 32;

/// How far aside that search looks from a corner's longer edge, for each unit along it.
pub(crate) const VALLEY_SPREAD: f64 = 0.125;

/// The crossings after which a sweep counts all, to learn whether they are past the limit.
pub(crate) const COUNTED_CROSSINGS: usize = 1 << 21;

/// Buried crossings that do not count towards the limit, for each input point.
pub(crate) const FREE_CROSSINGS_PER_POINT: usize = 32;

/// The most edges near one point that are tested for crossings, and not just taken to have some.
pub(crate) const CROWDED_EDGES: usize = 32;

/// How many edges past those snap rounding may meet in all, before vertex snapping takes over. A
/// larger boundary gets more. Noding starts with the same allowance.
pub(crate) const MOST_CROWDING: usize = 1 << 14;

/// Cuts that rounding may make beyond four for each crossing, before vertex snapping takes over.
pub(crate) const SPARE_ROUNDING_CUTS: usize = 512;

/// The fewest points under one key that are sorted by new keys, not by comparing them.
pub(crate) const REKEYED_POINTS: usize = 16;

/// The most query points that share one search for rings.
pub(crate) const LONGEST_QUERY_RUN: usize = 64;

/// The most rings that such a search may find, since each of its points looks through them all.
pub(crate) const SHARED_RINGS: usize = 32;

/// How many usual chunks make one of query points. The more are sorted together, the more share a
/// search; but threads need several chunks.
pub(crate) fn query_chunk_scale(points: usize) -> usize {
    (points >> 15).clamp(1, 64)
}

/// The most segments whose boxes are all compared, with no tree.
pub(crate) const COMPARED_SEGMENTS: u32 = 6;

/// How deep the boxes of edges must lie, on average, for other axes to be tried.
pub(crate) const TURNED_DEPTH: f64 = 4.0;

/// The share of its box for which a group counts, once a sweep of it has buried nothing. Long slanted
/// parts fill little of their boxes, and would otherwise be swept again at every other level.
pub(crate) const SHARE_OF_APART_PARTS: f64 = 1.0 / 64.0;

/// The crossings of edges that nearly coincide after which vertex snapping is tried first: so many,
/// and one for as many points.
pub(crate) const NEAR_CROSSINGS: [usize; 2] = [512, 128];

/// The blocks of edges that vertex snapping may then look into, for each of those crossings and for each point.
pub(crate) const SNAPPING_VISITS: [usize; 2] = [256, 8];

/// A ring is tried as a strip after a round that clips fewer ears than one in so many points.
pub(crate) const STRIP_POINTS_PER_EAR: usize = 4;

/// The most entries of a heap that is as quick as a calendar.
pub(crate) const SHORT_HEAP: usize = 32;

/// The events that are taken from a longer heap before it gets a calendar.
pub(crate) const EVENTS_BEFORE_CALENDAR: usize = 256;

/// The points for which vertex snapping costs as much as one crossing of edges that nearly coincide.
pub(crate) const POINTS_PER_NEAR_CROSSING: u64 = 8;

/// The most of the way across its box that a slanted row may take, for the mask to be cut down to that.
pub(crate) const WIDEST_ROW: f64 = 1.0 / 8.0;

/// The most of the way across its box that a slanted run of a path may take, to be located as a whole.
pub(crate) const WIDEST_RUN: f64 = 1.0 / 32.0;

/// The most points of a run that is just halved, unless the region has slanted parts.
pub(crate) const SLANTED_POINTS: usize = 64;

/// What a search of an index costs for each point, and building it for each edge, in tests of a
/// point against a level edge.
pub(crate) const INDEX_COSTS: [u64; 2] = [12, 2];

/// The fewest segments that repay the choice of a turned frame.
pub(crate) const TURNED_SEGMENTS: usize = 128;

/// How deep boxes must lie on average for a turn to be tried, and how many times it must shrink them.
pub(crate) const TURNING_GAIN: f64 = 4.0;

/// How deep the boxes of a node's children must lie, on average, for slabs to be tried.
pub(crate) const SLAB_DEPTH: f64 = 2.0;
