// Eigen's matrices and vectors, in any storage order.
#include <Eigen/Core>

#include "check.hpp"

using namespace trisweep;
using Points = std::vector<Point<double>>;

const Points bow_tie = {{0, 0}, {4, 2}, {4, 0}, {0, 2}};

template <class Matrix>
void is_the_bow_tie(const Matrix &matrix) {
    CHECK(holds(fill(matrix).points(), {{0, 0}, {4, 2}, {4, 0}, {0, 2}, {2, 1}}));
    CHECK(!is_simple(matrix) && !is_convex(matrix));
    CHECK(holds(find_intersections(matrix).relations(), {Relation::Cross}));
    CHECK(locate_points(bow_tie, FillRule::EvenOdd, matrix) == std::vector(4, Location::Boundary));
}

int main() {
    Eigen::MatrixX2d columns(4, 2);
    columns << 0, 0, 4, 2, 4, 0, 0, 2;
    const Eigen::Matrix<double, Eigen::Dynamic, 2, Eigen::RowMajor> rows = columns;
    const Eigen::Matrix2Xd turned = columns.transpose();
    Eigen::MatrixXd wide = Eigen::MatrixXd::Constant(4, 3, 9);
    wide.leftCols(2) = columns;

    is_the_bow_tie(columns);
    is_the_bow_tie(rows);
    is_the_bow_tie(turned);
    is_the_bow_tie(wide.leftCols(2));
    is_the_bow_tie(columns.cast<int>());
    CHECK(is_viewed(rows, rows.data()) && is_viewed(turned, turned.data()));
    FAILS(InvalidArgument, "4 by 3", fill(wide, {}, std::nothrow));
    CHECK(fill_3d(wide).points()[1] == Point3<double>{4, 2, 9});
    CHECK(area_of(fill(std::vector{columns, Eigen::MatrixX2d()})) == 4);

    const double padded[] = {0, 9, 0, 9, 4, 9, 2, 9, 4, 9, 0, 9, 0, 9, 2, 9};
    is_the_bow_tie(Eigen::Map<const Eigen::VectorXd, 0, Eigen::InnerStride<2>>(padded, 8));
    const Eigen::VectorXd flat = turned.reshaped();
    CHECK(is_viewed(flat, flat.data()));

    Eigen::MatrixX4d segments(2, 4);
    segments << 0, 0, 4, 2, 4, 0, 0, 2;
    CHECK(any_intersection(segments) &&
          segment_relation(segments.row(0), segments.row(1)) == Relation::Cross);
    CHECK(segment_contains(Eigen::Vector4d(0, 0, 4, 2), Eigen::Vector2i(2, 1)));
    CHECK(segment_contains(Eigen::Matrix2d(turned.leftCols<2>()), {2, 1}));
    CHECK(orientation(columns.row(0), columns.row(1), columns.row(2)) == Orientation::Clockwise);

    const auto vectors = copy_as<Eigen::Vector2d>(bow_tie);
    CHECK(vectors[1] == Eigen::Vector2d(4, 2) && is_viewed(vectors, vectors.data()));
    CHECK(area_of(fill(vectors)) == 4);
}
