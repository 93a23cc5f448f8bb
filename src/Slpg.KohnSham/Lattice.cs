namespace Slpg.KohnSham;

/// <summary>Three vectors aᵢ and their integer combinations.</summary>
internal sealed class Lattice(Vector[] vectors)
{
    private Lattice? reciprocal;

    public Vector[] Vectors => vectors;

    public double Volume => Math.Abs(Determinant);

    /// <summary>The vectors bᵢ with aᵢ·bⱼ = 2π δᵢⱼ.</summary>
    public Lattice Reciprocal => reciprocal ??= new Lattice(Axes.Each(ReciprocalVector));

    private double Determinant => vectors[0].Dot(vectors[1].Cross(vectors[2]));

    /// <summary>The lattice of three rows of three components, in ångström.</summary>
    public static Lattice FromAngstroms(IEnumerable<double[]> rows) =>
        new([.. rows.Select(row => AtomicUnits.FromAngstroms(row))]);

    public Vector At(double m1, double m2, double m3) => (m1 * vectors[0]) + (m2 * vectors[1]) + (m3 * vectors[2]);

    /// <summary>The coefficient of vector <paramref name="axis"/> in a point.</summary>
    public double Fraction(Vector point, int axis) => Reciprocal.Vectors[axis].Dot(point) / (2 * Math.PI);

    /// <summary>The largest coefficient along an axis of any point within a radius of the origin.</summary>
    public double Reach(double radius, int axis) => radius * Reciprocal.Vectors[axis].Length / (2 * Math.PI);

    /// <summary>The distance between the two faces of the cell that an axis joins.</summary>
    public double Thickness(int axis) => 2 * Math.PI / Reciprocal.Vectors[axis].Length;

    /// <summary>Every periodic image of a point that lies within a radius of the origin.</summary>
    public IEnumerable<Vector> Images(Vector point, double radius)
    {
        int[] first = Axes.Each(axis => (int)Math.Ceiling(-Fraction(point, axis) - Reach(radius, axis)));
        int[] last = Axes.Each(axis => (int)Math.Floor(-Fraction(point, axis) + Reach(radius, axis)));
        for (int m1 = first[0]; m1 <= last[0]; m1++)
        {
            for (int m2 = first[1]; m2 <= last[1]; m2++)
            {
                Session.ThrowIfCancelled();
                for (int m3 = first[2]; m3 <= last[2]; m3++)
                {
                    Vector image = point + At(m1, m2, m3);
                    if (image.Square <= radius * radius)
                    {
                        yield return image;
                    }
                }
            }
        }
    }

    private Vector ReciprocalVector(int axis)
    {
        Vector faceNormal = vectors[(axis + 1) % Axes.Count].Cross(vectors[(axis + 2) % Axes.Count]);
        return 2 * Math.PI / Determinant * faceNormal;
    }
}
