namespace Slpg.KohnSham;

internal readonly record struct Vector(double X, double Y, double Z)
{
    public double Square => Dot(this);

    public double Length => Math.Sqrt(Square);

    public static Vector operator +(Vector a, Vector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector operator -(Vector a, Vector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector operator *(double factor, Vector a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Vector From(ReadOnlySpan<double> values) => new(values[0], values[1], values[2]);

    public double Dot(Vector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public Vector Cross(Vector other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    public double[] ToArray() => [X, Y, Z];
}

/// <summary>Three vectors and their integer combinations.</summary>
internal sealed class Lattice(Vector[] vectors)
{
    private Lattice? reciprocal;

    public Vector[] Vectors => vectors;

    public double Volume => Math.Abs(Determinant);

    /// <summary>The vectors bᵢ with aᵢ·bⱼ = 2π δᵢⱼ.</summary>
    public Lattice Reciprocal =>
        reciprocal ??= new([
            .. Enumerable
                .Range(0, 3)
                .Select(i => 2 * Math.PI / Determinant * vectors[(i + 1) % 3].Cross(vectors[(i + 2) % 3])),
        ]);

    private double Determinant => vectors[0].Dot(vectors[1].Cross(vectors[2]));

    public Vector At(double m1, double m2, double m3) => (m1 * vectors[0]) + (m2 * vectors[1]) + (m3 * vectors[2]);

    /// <summary>The coefficient of vector <paramref name="axis"/> in a point.</summary>
    public double Fraction(Vector point, int axis) => Reciprocal.Vectors[axis].Dot(point) / (2 * Math.PI);

    /// <summary>The largest coefficient along an axis of any point within a radius of the origin.</summary>
    public double Reach(double radius, int axis) => radius * Reciprocal.Vectors[axis].Length / (2 * Math.PI);

    /// <summary>Every periodic image of a point that lies within a radius of the origin.</summary>
    public IEnumerable<Vector> Images(Vector point, double radius)
    {
        (int Low, int High)[] range =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(i =>
                    (
                        (int)Math.Ceiling(-Fraction(point, i) - Reach(radius, i)),
                        (int)Math.Floor(-Fraction(point, i) + Reach(radius, i))
                    )
                ),
        ];
        for (int i = range[0].Low; i <= range[0].High; i++)
        {
            for (int j = range[1].Low; j <= range[1].High; j++)
            {
                for (int k = range[2].Low; k <= range[2].High; k++)
                {
                    if (point + At(i, j, k) is var image && image.Square <= radius * radius)
                    {
                        yield return image;
                    }
                }
            }
        }
    }
}
