# The C API of trisweep. <trisweep/trisweep.h> documents each item.
# Generated from that header by python/tools/generate.py.

from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t, uint32_t


cdef extern from "trisweep/trisweep.h" nogil:
    const char *TSW_VERSION_STRING
    const uint32_t TSW_NO_NEIGHBOR
    const float TSW_TOLERANCE_AUTO

    enum:
        TSW_VERSION_MAJOR
        TSW_VERSION_MINOR
        TSW_VERSION_PATCH
        TSW_VERSION_NUMBER
        TSW_OK
        TSW_ERROR_INVALID_ARGUMENT
        TSW_ERROR_NOT_FINITE
        TSW_ERROR_LIMIT
        TSW_ERROR_OUT_OF_MEMORY
        TSW_ERROR_CANCELLED
        TSW_ERROR_INTERNAL
        TSW_ON_ERROR_FAIL
        TSW_ON_ERROR_SKIP
        TSW_FILL_EVEN_ODD
        TSW_FILL_NON_ZERO
        TSW_FILL_POSITIVE
        TSW_FILL_NEGATIVE
        TSW_FILL_OUTER_MINUS_HOLES
        TSW_FILL_DELAUNAY
        TSW_FILL_ORIGINS
        TSW_TRIANGULATE_ORIGINS
        TSW_TRIANGULATE_KEEP_BORDERS
        TSW_CLOSURE_OPEN
        TSW_CLOSURE_CLOSED
        TSW_CLOSURE_AUTO
        TSW_JOIN_MITER
        TSW_JOIN_BEVEL
        TSW_JOIN_ROUND
        TSW_JOIN_SQUARE
        TSW_JOIN_MITER_CLIP
        TSW_CAP_BUTT
        TSW_CAP_SQUARE
        TSW_CAP_ROUND
        TSW_STROKE_FULL_WIDTH
        TSW_UNION
        TSW_INTERSECTION
        TSW_DIFFERENCE
        TSW_XOR
        TSW_BOOLEAN_DELAUNAY
        TSW_BOOLEAN_KEEP_COLLINEAR
        TSW_BOOLEAN_ORIGINS
        TSW_KEEP_INSIDE
        TSW_KEEP_OUTSIDE
        TSW_OFFSET_DELAUNAY
        TSW_NOTATION_SVG
        TSW_NOTATION_MATPLOTLIB
        TSW_NOTATION_FREE_TYPE
        TSW_NOTATION_PATH_TEXT
        TSW_CURVES_DELAUNAY
        TSW_UNDEFINED
        TSW_CLOCKWISE
        TSW_COLLINEAR
        TSW_COUNTER_CLOCKWISE
        TSW_ANGLE_OBTUSE
        TSW_ANGLE_RIGHT
        TSW_ANGLE_ACUTE
        TSW_DISJOINT
        TSW_TOUCH
        TSW_CROSS
        TSW_OVERLAP
        TSW_OUTSIDE
        TSW_BOUNDARY
        TSW_INSIDE
        TSW_PAIRS_SKIP_JOINTS
        TSW_PAIRS_WITH_POINTS

    ctypedef struct tsw_context:
        pass

    ctypedef int32_t tsw_status

    ctypedef struct tsw_limits:
        uint32_t size
        uint32_t max_points
        uint32_t max_intersections

    ctypedef int32_t (*tsw_progress_fn)(void *user_data, size_t done, size_t total) noexcept nogil

    ctypedef struct tsw_shapes_f32:
        const float *xy
        size_t point_count
        const uint32_t *ring_offsets
        size_t ring_count
        const uint32_t *shape_offsets
        size_t shape_count

    ctypedef struct tsw_polygons_f32:
        tsw_shapes_f32 shapes
        void *owner

    ctypedef struct tsw_shapes_f64:
        const double *xy
        size_t point_count
        const uint32_t *ring_offsets
        size_t ring_count
        const uint32_t *shape_offsets
        size_t shape_count

    ctypedef struct tsw_polygons_f64:
        tsw_shapes_f64 shapes
        void *owner

    ctypedef struct tsw_fill_options:
        uint32_t size
        uint32_t fill_rule
        uint32_t flags

    ctypedef struct tsw_mesh_f32:
        const float *xy
        size_t point_count
        const uint32_t *triangles
        size_t triangle_count
        const uint32_t *point_offsets
        const uint32_t *triangle_offsets
        size_t shape_count
        void *owner

    ctypedef struct tsw_mesh_f64:
        const double *xy
        size_t point_count
        const uint32_t *triangles
        size_t triangle_count
        const uint32_t *point_offsets
        const uint32_t *triangle_offsets
        size_t shape_count
        void *owner

    ctypedef struct tsw_triangulate_options:
        uint32_t size
        uint32_t fill_rule
        uint32_t flags
        uint32_t reserved
        double min_angle
        double max_area

    ctypedef struct tsw_rows_f32:
        tsw_shapes_f32 shapes
        const uint32_t *geometry_offsets
        size_t row_count

    ctypedef struct tsw_rows_f64:
        tsw_shapes_f64 shapes
        const uint32_t *geometry_offsets
        size_t row_count

    ctypedef struct tsw_origins:
        const uint32_t *offsets
        size_t point_count
        const uint32_t *indices
        const double *weights
        size_t term_count
        size_t input_count

    ctypedef struct tsw_mesh_details:
        const uint32_t *segment_edges
        size_t segment_edge_count
        size_t missed_count
        tsw_origins origins

    ctypedef struct tsw_mesh_labels:
        const uint32_t *segment_sources
        size_t segment_source_count
        const uint32_t *triangle_rows
        size_t triangle_row_count

    ctypedef struct tsw_fill_3d_options:
        uint32_t size
        uint32_t fill_rule
        uint32_t flags
        uint32_t reserved
        double tolerance

    ctypedef struct tsw_shapes_3d_f32:
        const float *xyz
        size_t point_count
        const uint32_t *ring_offsets
        size_t ring_count
        const uint32_t *shape_offsets
        size_t shape_count

    ctypedef struct tsw_plane:
        double normal[3]
        double origin[3]
        double deviation

    ctypedef struct tsw_faces_f32:
        const float *xyz
        size_t point_count
        const uint32_t *triangles
        size_t triangle_count
        const uint32_t *point_offsets
        const uint32_t *triangle_offsets
        const tsw_plane *planes
        size_t shape_count
        void *owner

    ctypedef struct tsw_shapes_3d_f64:
        const double *xyz
        size_t point_count
        const uint32_t *ring_offsets
        size_t ring_count
        const uint32_t *shape_offsets
        size_t shape_count

    ctypedef struct tsw_faces_f64:
        const double *xyz
        size_t point_count
        const uint32_t *triangles
        size_t triangle_count
        const uint32_t *point_offsets
        const uint32_t *triangle_offsets
        const tsw_plane *planes
        size_t shape_count
        void *owner

    ctypedef struct tsw_stroke_options:
        uint32_t size
        uint32_t closure
        uint32_t join
        uint32_t cap
        double miter_limit
        double round_step
        uint32_t flags
        uint32_t reserved

    ctypedef struct tsw_stroke_mesh_f32:
        const float *centers
        const float *offsets
        size_t vertex_count
        const uint32_t *triangles
        size_t triangle_count
        const uint32_t *vertex_offsets
        const uint32_t *triangle_offsets
        size_t shape_count
        void *owner

    ctypedef struct tsw_stroke_mesh_f64:
        const double *centers
        const double *offsets
        size_t vertex_count
        const uint32_t *triangles
        size_t triangle_count
        const uint32_t *vertex_offsets
        const uint32_t *triangle_offsets
        size_t shape_count
        void *owner

    ctypedef struct tsw_boolean_options:
        uint32_t size
        uint32_t fill_rule
        uint32_t flags
        uint32_t reserved
        double grid

    ctypedef struct tsw_multipolygons_f32:
        tsw_rows_f32 rows
        const int64_t *keys
        void *owner

    ctypedef struct tsw_multipolygons_f64:
        tsw_rows_f64 rows
        const int64_t *keys
        void *owner

    ctypedef struct tsw_clip_lines_options:
        uint32_t size
        uint32_t fill_rule
        uint32_t keep

    ctypedef struct tsw_lines_f32:
        tsw_shapes_f32 paths
        const uint32_t *sources
        void *owner

    ctypedef struct tsw_lines_f64:
        tsw_shapes_f64 paths
        const uint32_t *sources
        void *owner

    ctypedef struct tsw_containment:
        const uint32_t *pairs
        size_t pair_count
        void *owner

    ctypedef struct tsw_offset_options:
        uint32_t size
        uint32_t fill_rule
        uint32_t closure
        uint32_t join
        uint32_t cap
        uint32_t flags
        double miter_limit
        double round_step
        double arc_tolerance
        double grid

    ctypedef struct tsw_curves_f32:
        uint32_t notation
        const uint8_t *verbs
        size_t verb_count
        tsw_shapes_f32 shapes
        const uint32_t *verb_offsets

    ctypedef struct tsw_curves_f64:
        uint32_t notation
        const uint8_t *verbs
        size_t verb_count
        tsw_shapes_f64 shapes
        const uint32_t *verb_offsets

    ctypedef struct tsw_stroke_curves_options:
        uint32_t size
        uint32_t join
        uint32_t cap
        uint32_t flags
        double miter_limit
        double dash_offset

    ctypedef struct tsw_pairs_f32:
        const uint32_t *pairs
        const uint8_t *relations
        const float *xy
        size_t pair_count
        void *owner

    ctypedef struct tsw_pairs_f64:
        const uint32_t *pairs
        const uint8_t *relations
        const double *xy
        size_t pair_count
        void *owner

    const char *tsw_version()

    uint32_t tsw_version_number()

    tsw_context *tsw_context_new()

    void tsw_context_free(tsw_context *context)

    const char *tsw_context_error(const tsw_context *context)

    int64_t tsw_context_error_row(const tsw_context *context)

    int64_t tsw_context_error_shape(const tsw_context *context)

    int64_t tsw_context_error_ring(const tsw_context *context)

    int64_t tsw_context_error_point(const tsw_context *context)

    const char *tsw_context_error_reason(const tsw_context *context)

    tsw_status tsw_context_set_on_error(tsw_context *context, uint32_t on_error)

    tsw_status tsw_context_on_error(const tsw_context *context, uint32_t *on_error)

    tsw_status tsw_context_skipped(const tsw_context *context, const uint32_t **rows, size_t *count)

    tsw_status tsw_context_set_threads(tsw_context *context, uint32_t threads)

    tsw_status tsw_context_threads(const tsw_context *context, uint32_t *threads)

    tsw_status tsw_context_set_limits(tsw_context *context, const tsw_limits *limits)

    tsw_status tsw_context_limits(const tsw_context *context, tsw_limits *limits, size_t size)

    tsw_status tsw_context_set_progress(
        tsw_context *context,
        tsw_progress_fn progress,
        void *user_data,
    )

    tsw_status tsw_context_release_memory(tsw_context *context)

    void tsw_polygons_free_f32(tsw_polygons_f32 *polygons)

    void tsw_polygons_free_f64(tsw_polygons_f64 *polygons)

    tsw_status tsw_fill_options_init(tsw_fill_options *options, size_t size)

    tsw_status tsw_fill_f32(
        tsw_context *context,
        const tsw_shapes_f32 *shapes,
        const tsw_fill_options *options,
        tsw_mesh_f32 *mesh,
    )

    tsw_status tsw_fill_f64(
        tsw_context *context,
        const tsw_shapes_f64 *shapes,
        const tsw_fill_options *options,
        tsw_mesh_f64 *mesh,
    )

    void tsw_mesh_free_f32(tsw_mesh_f32 *mesh)

    void tsw_mesh_free_f64(tsw_mesh_f64 *mesh)

    tsw_status tsw_triangulate_options_init(tsw_triangulate_options *options, size_t size)

    tsw_status tsw_triangulate_f32(
        tsw_context *context,
        const float *xy,
        size_t point_count,
        const uint32_t *segments,
        size_t segment_count,
        const tsw_shapes_f32 *region,
        const tsw_triangulate_options *options,
        tsw_mesh_f32 *mesh,
    )

    tsw_status tsw_triangulate_f64(
        tsw_context *context,
        const double *xy,
        size_t point_count,
        const uint32_t *segments,
        size_t segment_count,
        const tsw_shapes_f64 *region,
        const tsw_triangulate_options *options,
        tsw_mesh_f64 *mesh,
    )

    tsw_status tsw_triangulate_rows_f32(
        tsw_context *context,
        const float *xy,
        size_t point_count,
        const uint32_t *segments,
        size_t segment_count,
        const tsw_rows_f32 *lines,
        const tsw_rows_f32 *region,
        const double *max_areas,
        size_t max_area_count,
        const tsw_triangulate_options *options,
        tsw_mesh_f32 *mesh,
    )

    tsw_status tsw_triangulate_rows_f64(
        tsw_context *context,
        const double *xy,
        size_t point_count,
        const uint32_t *segments,
        size_t segment_count,
        const tsw_rows_f64 *lines,
        const tsw_rows_f64 *region,
        const double *max_areas,
        size_t max_area_count,
        const tsw_triangulate_options *options,
        tsw_mesh_f64 *mesh,
    )

    tsw_status tsw_mesh_get_details_f32(const tsw_mesh_f32 *mesh, tsw_mesh_details *details)

    tsw_status tsw_mesh_get_details_f64(const tsw_mesh_f64 *mesh, tsw_mesh_details *details)

    tsw_status tsw_mesh_get_labels_f32(const tsw_mesh_f32 *mesh, tsw_mesh_labels *labels)

    tsw_status tsw_mesh_get_labels_f64(const tsw_mesh_f64 *mesh, tsw_mesh_labels *labels)

    tsw_status tsw_compact_f32(tsw_context *context, tsw_mesh_f32 *mesh)

    tsw_status tsw_compact_f64(tsw_context *context, tsw_mesh_f64 *mesh)

    tsw_status tsw_interpolate_f32(
        tsw_context *context,
        const tsw_origins *origins,
        const float *values,
        size_t value_count,
        size_t width,
        float *result,
    )

    tsw_status tsw_interpolate_f64(
        tsw_context *context,
        const tsw_origins *origins,
        const double *values,
        size_t value_count,
        size_t width,
        double *result,
    )

    tsw_status tsw_neighbors(
        tsw_context *context,
        const uint32_t *triangles,
        size_t triangle_count,
        size_t point_count,
        uint32_t *neighbors,
    )

    tsw_status tsw_boundary(
        tsw_context *context,
        const uint32_t *triangles,
        size_t triangle_count,
        size_t point_count,
        uint32_t *edges,
        size_t capacity,
        size_t *edge_count,
    )

    tsw_status tsw_fill_3d_options_init(tsw_fill_3d_options *options, size_t size)

    tsw_status tsw_fill_3d_f32(
        tsw_context *context,
        const tsw_shapes_3d_f32 *shapes,
        const tsw_fill_3d_options *options,
        tsw_faces_f32 *faces,
    )

    tsw_status tsw_fill_3d_f64(
        tsw_context *context,
        const tsw_shapes_3d_f64 *shapes,
        const tsw_fill_3d_options *options,
        tsw_faces_f64 *faces,
    )

    void tsw_faces_free_f32(tsw_faces_f32 *faces)

    void tsw_faces_free_f64(tsw_faces_f64 *faces)

    tsw_status tsw_fill_monotone_f32(
        tsw_context *context,
        const float *top,
        const float *bottom,
        const float *left,
        size_t left_count,
        const float *right,
        size_t right_count,
        tsw_mesh_f32 *mesh,
    )

    tsw_status tsw_fill_monotone_f64(
        tsw_context *context,
        const double *top,
        const double *bottom,
        const double *left,
        size_t left_count,
        const double *right,
        size_t right_count,
        tsw_mesh_f64 *mesh,
    )

    tsw_status tsw_stroke_options_init(tsw_stroke_options *options, size_t size)

    tsw_status tsw_stroke_f32(
        tsw_context *context,
        const tsw_shapes_f32 *shapes,
        const tsw_stroke_options *options,
        tsw_stroke_mesh_f32 *stroke,
    )

    tsw_status tsw_stroke_f64(
        tsw_context *context,
        const tsw_shapes_f64 *shapes,
        const tsw_stroke_options *options,
        tsw_stroke_mesh_f64 *stroke,
    )

    void tsw_stroke_mesh_free_f32(tsw_stroke_mesh_f32 *stroke)

    void tsw_stroke_mesh_free_f64(tsw_stroke_mesh_f64 *stroke)

    tsw_status tsw_split_outlines_f32(
        tsw_context *context,
        const tsw_shapes_f32 *shapes,
        tsw_polygons_f32 *outlines,
    )

    tsw_status tsw_split_outlines_f64(
        tsw_context *context,
        const tsw_shapes_f64 *shapes,
        tsw_polygons_f64 *outlines,
    )

    tsw_status tsw_fill_and_stroke_f32(
        tsw_context *context,
        const tsw_shapes_f32 *shapes,
        const tsw_fill_options *fill_options,
        const tsw_stroke_options *stroke_options,
        tsw_mesh_f32 *mesh,
        tsw_stroke_mesh_f32 *stroke,
    )

    tsw_status tsw_fill_and_stroke_f64(
        tsw_context *context,
        const tsw_shapes_f64 *shapes,
        const tsw_fill_options *fill_options,
        const tsw_stroke_options *stroke_options,
        tsw_mesh_f64 *mesh,
        tsw_stroke_mesh_f64 *stroke,
    )

    tsw_status tsw_boolean_options_init(tsw_boolean_options *options, size_t size)

    tsw_status tsw_boolean_f32(
        tsw_context *context,
        uint32_t op,
        const tsw_shapes_f32 *shapes,
        const uint32_t *operand_offsets,
        size_t operand_count,
        const tsw_boolean_options *options,
        tsw_polygons_f32 *polygons,
    )

    tsw_status tsw_boolean_f64(
        tsw_context *context,
        uint32_t op,
        const tsw_shapes_f64 *shapes,
        const uint32_t *operand_offsets,
        size_t operand_count,
        const tsw_boolean_options *options,
        tsw_polygons_f64 *polygons,
    )

    tsw_status tsw_boolean_mesh_f32(
        tsw_context *context,
        uint32_t op,
        const tsw_shapes_f32 *shapes,
        const uint32_t *operand_offsets,
        size_t operand_count,
        const tsw_boolean_options *options,
        tsw_mesh_f32 *mesh,
    )

    tsw_status tsw_boolean_mesh_f64(
        tsw_context *context,
        uint32_t op,
        const tsw_shapes_f64 *shapes,
        const uint32_t *operand_offsets,
        size_t operand_count,
        const tsw_boolean_options *options,
        tsw_mesh_f64 *mesh,
    )

    tsw_status tsw_repair_f32(
        tsw_context *context,
        const tsw_shapes_f32 *shapes,
        const tsw_boolean_options *options,
        tsw_polygons_f32 *polygons,
    )

    tsw_status tsw_repair_f64(
        tsw_context *context,
        const tsw_shapes_f64 *shapes,
        const tsw_boolean_options *options,
        tsw_polygons_f64 *polygons,
    )

    void tsw_multipolygons_free_f32(tsw_multipolygons_f32 *result)

    void tsw_multipolygons_free_f64(tsw_multipolygons_f64 *result)

    tsw_status tsw_repair_each_f32(
        tsw_context *context,
        const tsw_rows_f32 *rows,
        const tsw_boolean_options *options,
        tsw_multipolygons_f32 *result,
    )

    tsw_status tsw_repair_each_f64(
        tsw_context *context,
        const tsw_rows_f64 *rows,
        const tsw_boolean_options *options,
        tsw_multipolygons_f64 *result,
    )

    tsw_status tsw_boolean_each_f32(
        tsw_context *context,
        uint32_t op,
        const tsw_rows_f32 *a,
        const tsw_rows_f32 *b,
        const tsw_boolean_options *options,
        tsw_multipolygons_f32 *result,
    )

    tsw_status tsw_boolean_each_f64(
        tsw_context *context,
        uint32_t op,
        const tsw_rows_f64 *a,
        const tsw_rows_f64 *b,
        const tsw_boolean_options *options,
        tsw_multipolygons_f64 *result,
    )

    tsw_status tsw_dissolve_f32(
        tsw_context *context,
        const tsw_rows_f32 *rows,
        const int64_t *keys,
        const tsw_boolean_options *options,
        tsw_multipolygons_f32 *result,
    )

    tsw_status tsw_dissolve_f64(
        tsw_context *context,
        const tsw_rows_f64 *rows,
        const int64_t *keys,
        const tsw_boolean_options *options,
        tsw_multipolygons_f64 *result,
    )

    tsw_status tsw_snap_to_grid_f32(
        tsw_context *context,
        const tsw_rows_f32 *rows,
        double grid,
        uint32_t fill_rule,
        tsw_multipolygons_f32 *result,
    )

    tsw_status tsw_snap_to_grid_f64(
        tsw_context *context,
        const tsw_rows_f64 *rows,
        double grid,
        uint32_t fill_rule,
        tsw_multipolygons_f64 *result,
    )

    tsw_status tsw_find_stray_holes_f32(
        tsw_context *context,
        const tsw_shapes_f32 *shapes,
        uint8_t *is_stray,
    )

    tsw_status tsw_find_stray_holes_f64(
        tsw_context *context,
        const tsw_shapes_f64 *shapes,
        uint8_t *is_stray,
    )

    tsw_status tsw_areas_f32(tsw_context *context, const tsw_rows_f32 *rows, double *areas)

    tsw_status tsw_areas_f64(tsw_context *context, const tsw_rows_f64 *rows, double *areas)

    tsw_status tsw_clip_lines_options_init(tsw_clip_lines_options *options, size_t size)

    tsw_status tsw_clip_lines_f32(
        tsw_context *context,
        const tsw_shapes_f32 *paths,
        const tsw_shapes_f32 *region,
        const tsw_clip_lines_options *options,
        tsw_lines_f32 *lines,
    )

    tsw_status tsw_clip_lines_f64(
        tsw_context *context,
        const tsw_shapes_f64 *paths,
        const tsw_shapes_f64 *region,
        const tsw_clip_lines_options *options,
        tsw_lines_f64 *lines,
    )

    tsw_status tsw_clip_lines_each_f32(
        tsw_context *context,
        const tsw_rows_f32 *rows,
        const tsw_shapes_f32 *region,
        const tsw_clip_lines_options *options,
        tsw_lines_f32 *lines,
    )

    tsw_status tsw_clip_lines_each_f64(
        tsw_context *context,
        const tsw_rows_f64 *rows,
        const tsw_shapes_f64 *region,
        const tsw_clip_lines_options *options,
        tsw_lines_f64 *lines,
    )

    void tsw_lines_free_f32(tsw_lines_f32 *lines)

    void tsw_lines_free_f64(tsw_lines_f64 *lines)

    void tsw_containment_free(tsw_containment *found)

    tsw_status tsw_find_containing_f32(
        tsw_context *context,
        const tsw_rows_f32 *rows,
        uint32_t fill_rule,
        const float *points,
        size_t count,
        tsw_containment *found,
    )

    tsw_status tsw_find_containing_f64(
        tsw_context *context,
        const tsw_rows_f64 *rows,
        uint32_t fill_rule,
        const double *points,
        size_t count,
        tsw_containment *found,
    )

    tsw_status tsw_offset_options_init(tsw_offset_options *options, size_t size)

    tsw_status tsw_offset_f32(
        tsw_context *context,
        const tsw_rows_f32 *rows,
        const double *distances,
        size_t distance_count,
        const tsw_offset_options *options,
        tsw_multipolygons_f32 *result,
    )

    tsw_status tsw_offset_f64(
        tsw_context *context,
        const tsw_rows_f64 *rows,
        const double *distances,
        size_t distance_count,
        const tsw_offset_options *options,
        tsw_multipolygons_f64 *result,
    )

    tsw_status tsw_offset_paths_f32(
        tsw_context *context,
        const tsw_rows_f32 *paths,
        const double *distances,
        size_t distance_count,
        const tsw_offset_options *options,
        tsw_multipolygons_f32 *result,
    )

    tsw_status tsw_offset_paths_f64(
        tsw_context *context,
        const tsw_rows_f64 *paths,
        const double *distances,
        size_t distance_count,
        const tsw_offset_options *options,
        tsw_multipolygons_f64 *result,
    )

    tsw_status tsw_offset_mesh_f32(
        tsw_context *context,
        const tsw_rows_f32 *rows,
        const double *distances,
        size_t distance_count,
        const tsw_offset_options *options,
        tsw_mesh_f32 *mesh,
    )

    tsw_status tsw_offset_mesh_f64(
        tsw_context *context,
        const tsw_rows_f64 *rows,
        const double *distances,
        size_t distance_count,
        const tsw_offset_options *options,
        tsw_mesh_f64 *mesh,
    )

    tsw_status tsw_offset_paths_mesh_f32(
        tsw_context *context,
        const tsw_rows_f32 *paths,
        const double *distances,
        size_t distance_count,
        const tsw_offset_options *options,
        tsw_mesh_f32 *mesh,
    )

    tsw_status tsw_offset_paths_mesh_f64(
        tsw_context *context,
        const tsw_rows_f64 *paths,
        const double *distances,
        size_t distance_count,
        const tsw_offset_options *options,
        tsw_mesh_f64 *mesh,
    )

    tsw_status tsw_flatten_f32(
        tsw_context *context,
        const tsw_curves_f32 *curves,
        double tolerance,
        tsw_polygons_f32 *polygons,
    )

    tsw_status tsw_flatten_f64(
        tsw_context *context,
        const tsw_curves_f64 *curves,
        double tolerance,
        tsw_polygons_f64 *polygons,
    )

    tsw_status tsw_stroke_curves_options_init(tsw_stroke_curves_options *options, size_t size)

    tsw_status tsw_stroke_curves_f32(
        tsw_context *context,
        const tsw_curves_f32 *curves,
        const double *widths,
        size_t width_count,
        double tolerance,
        const double *dashes,
        size_t dash_count,
        const tsw_stroke_curves_options *options,
        tsw_multipolygons_f32 *result,
    )

    tsw_status tsw_stroke_curves_f64(
        tsw_context *context,
        const tsw_curves_f64 *curves,
        const double *widths,
        size_t width_count,
        double tolerance,
        const double *dashes,
        size_t dash_count,
        const tsw_stroke_curves_options *options,
        tsw_multipolygons_f64 *result,
    )

    tsw_status tsw_stroke_curves_mesh_f32(
        tsw_context *context,
        const tsw_curves_f32 *curves,
        const double *widths,
        size_t width_count,
        double tolerance,
        const double *dashes,
        size_t dash_count,
        const tsw_stroke_curves_options *options,
        tsw_mesh_f32 *mesh,
    )

    tsw_status tsw_stroke_curves_mesh_f64(
        tsw_context *context,
        const tsw_curves_f64 *curves,
        const double *widths,
        size_t width_count,
        double tolerance,
        const double *dashes,
        size_t dash_count,
        const tsw_stroke_curves_options *options,
        tsw_mesh_f64 *mesh,
    )

    int32_t tsw_orientation_f32(const float *a, const float *b, const float *c)

    int32_t tsw_orientation_f64(const double *a, const double *b, const double *c)

    int32_t tsw_angle_kind_f32(const float *a, const float *vertex, const float *b)

    int32_t tsw_angle_kind_f64(const double *a, const double *vertex, const double *b)

    int32_t tsw_in_circle_f32(const float *a, const float *b, const float *c, const float *d)

    int32_t tsw_in_circle_f64(const double *a, const double *b, const double *c, const double *d)

    float tsw_in_circle_determinant_f32(
        const float *a,
        const float *b,
        const float *c,
        const float *d,
    )

    double tsw_in_circle_determinant_f64(
        const double *a,
        const double *b,
        const double *c,
        const double *d,
    )

    float tsw_cross_product_f32(const float *s, const float *t)

    double tsw_cross_product_f64(const double *s, const double *t)

    float tsw_dot_product_f32(const float *s, const float *t)

    double tsw_dot_product_f64(const double *s, const double *t)

    int32_t tsw_segment_contains_f32(const float *segment, const float *point)

    int32_t tsw_segment_contains_f64(const double *segment, const double *point)

    int32_t tsw_segments_meet_f32(const float *s, const float *t)

    int32_t tsw_segments_meet_f64(const double *s, const double *t)

    int32_t tsw_segments_share_endpoint_f32(const float *s, const float *t)

    int32_t tsw_segments_share_endpoint_f64(const double *s, const double *t)

    int32_t tsw_segment_relation_f32(const float *s, const float *t)

    int32_t tsw_segment_relation_f64(const double *s, const double *t)

    int32_t tsw_intersect_segments_f32(const float *s, const float *t, float tolerance, float *out)

    int32_t tsw_intersect_segments_f64(
        const double *s,
        const double *t,
        double tolerance,
        double *out,
    )

    int32_t tsw_is_convex_f32(const float *ring, size_t count)

    int32_t tsw_is_convex_f64(const double *ring, size_t count)

    int32_t tsw_ring_orientation_f32(const float *ring, size_t count)

    int32_t tsw_ring_orientation_f64(const double *ring, size_t count)

    tsw_status tsw_orientations_f32(
        tsw_context *context,
        const float *a,
        const float *b,
        const float *c,
        size_t count,
        int8_t *answers,
    )

    tsw_status tsw_orientations_f64(
        tsw_context *context,
        const double *a,
        const double *b,
        const double *c,
        size_t count,
        int8_t *answers,
    )

    tsw_status tsw_in_circles_f32(
        tsw_context *context,
        const float *a,
        const float *b,
        const float *c,
        const float *d,
        size_t count,
        int8_t *answers,
    )

    tsw_status tsw_in_circles_f64(
        tsw_context *context,
        const double *a,
        const double *b,
        const double *c,
        const double *d,
        size_t count,
        int8_t *answers,
    )

    tsw_status tsw_segment_relations_f32(
        tsw_context *context,
        const float *s,
        const float *t,
        size_t count,
        uint8_t *answers,
    )

    tsw_status tsw_segment_relations_f64(
        tsw_context *context,
        const double *s,
        const double *t,
        size_t count,
        uint8_t *answers,
    )

    tsw_status tsw_locate_point_f32(
        tsw_context *context,
        const tsw_shapes_f32 *shapes,
        uint32_t fill_rule,
        const float *point,
        int32_t *answer,
    )

    tsw_status tsw_locate_point_f64(
        tsw_context *context,
        const tsw_shapes_f64 *shapes,
        uint32_t fill_rule,
        const double *point,
        int32_t *answer,
    )

    tsw_status tsw_locate_points_f32(
        tsw_context *context,
        const tsw_shapes_f32 *shapes,
        uint32_t fill_rule,
        const float *points,
        size_t count,
        int8_t *answers,
    )

    tsw_status tsw_locate_points_f64(
        tsw_context *context,
        const tsw_shapes_f64 *shapes,
        uint32_t fill_rule,
        const double *points,
        size_t count,
        int8_t *answers,
    )

    tsw_status tsw_find_intersections_f32(
        tsw_context *context,
        const float *segments,
        size_t count,
        uint32_t flags,
        tsw_pairs_f32 *pairs,
    )

    tsw_status tsw_find_intersections_f64(
        tsw_context *context,
        const double *segments,
        size_t count,
        uint32_t flags,
        tsw_pairs_f64 *pairs,
    )

    void tsw_pairs_free_f32(tsw_pairs_f32 *pairs)

    void tsw_pairs_free_f64(tsw_pairs_f64 *pairs)

    tsw_status tsw_any_intersection_f32(
        tsw_context *context,
        const float *segments,
        size_t count,
        uint32_t flags,
        int32_t *answer,
    )

    tsw_status tsw_any_intersection_f64(
        tsw_context *context,
        const double *segments,
        size_t count,
        uint32_t flags,
        int32_t *answer,
    )

    tsw_status tsw_is_simple_f32(
        tsw_context *context,
        const float *ring,
        size_t count,
        int32_t *answer,
    )

    tsw_status tsw_is_simple_f64(
        tsw_context *context,
        const double *ring,
        size_t count,
        int32_t *answer,
    )

    tsw_status tsw_insert_intersections_f32(
        tsw_context *context,
        const tsw_shapes_f32 *shapes,
        tsw_polygons_f32 *polygons,
    )

    tsw_status tsw_insert_intersections_f64(
        tsw_context *context,
        const tsw_shapes_f64 *shapes,
        tsw_polygons_f64 *polygons,
    )
