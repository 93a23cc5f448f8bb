namespace Slpg.KohnSham;

/// <summary>A point or a wave vector in three dimensions.</summary>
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
