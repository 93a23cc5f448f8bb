using System.Numerics;
using MathNet.Numerics;

namespace Slpg.KohnSham;

/// <summary>An atom's projectors at the origin, as functions of G (Hartwigsen, Goedecker and Hutter, 1998).</summary>
internal static class ProjectorShapes
{
    /// <summary>(−i)ˡ for each l. It makes a projector real in space.</summary>
    private static readonly Complex[] Phases = [Complex.One, -Complex.ImaginaryOne, -Complex.One];

    /// <summary>Each projector's value at the basis's stored waves, by channel, harmonic and radial function.</summary>
    public static List<Complex[]> Of(Element element, Basis basis)
    {
        List<Complex[]> shapes = [];
        foreach (Channel channel in element.Channels)
        {
            for (int harmonic = 0; harmonic < channel.HarmonicCount; harmonic++)
            {
                for (int radial = 0; radial < channel.RadialCount; radial++)
                {
                    Session.ThrowIfCancelled();
                    shapes.Add(Shape(channel, harmonic, radial, basis));
                }
            }
        }

        return shapes;
    }

    private static Complex[] Shape(Channel channel, int harmonic, int radial, Basis basis)
    {
        int l = channel.AngularMomentum;
        double gamma = SpecialFunctions.Gamma(l + (2 * radial) + 1.5);
        double norm =
            4 * Math.Pow(Math.PI, 1.5) * Math.Pow(channel.Radius, l + 1.5) / Math.Sqrt(basis.Cell.Volume * gamma);
        return Array.ConvertAll(basis.Waves, g =>
        {
            double scaledSquare = g.Square * channel.Radius * channel.Radius;
            return Phases[l] * (norm * SolidHarmonic(l, harmonic, g) * RadialFunction(l, radial, scaledSquare));
        });
    }

    /// <summary>A Gaussian times a polynomial, in t = (|G| × radius)².</summary>
    private static double RadialFunction(int l, int index, double t)
    {
        double polynomial = index switch
        {
            0 => 1,
            1 => (2 * l) + 3 - t,
            _ => (((2 * l) + 3 - (2 * t)) * ((2 * l) + 5)) + (t * t),
        };
        return Math.Exp(-t / 2) * polynomial;
    }

    /// <summary>The real solid harmonics up to l = 2.</summary>
    private static double SolidHarmonic(int l, int index, Vector g)
    {
        double polynomial = (l, index) switch
        {
            (0, _) => 1,
            (1, 0) => Math.Sqrt(3) * g.X,
            (1, 1) => Math.Sqrt(3) * g.Y,
            (1, 2) => Math.Sqrt(3) * g.Z,
            (2, 0) => Math.Sqrt(15) * g.X * g.Y,
            (2, 1) => Math.Sqrt(15) * g.Y * g.Z,
            (2, 2) => Math.Sqrt(15) * g.X * g.Z,
            (2, 3) => Math.Sqrt(15) * ((g.X * g.X) - (g.Y * g.Y)) / 2,
            _ => Math.Sqrt(5) * ((3 * g.Z * g.Z) - g.Square) / 2,
        };
        return Math.Sqrt(1 / (4 * Math.PI)) * polynomial;
    }
}
