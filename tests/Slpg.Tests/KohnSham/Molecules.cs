using System.Text;
using Slpg.KohnSham;

namespace Slpg.Tests;

/// <summary>Molecules that the tests share.</summary>
internal static class Molecules
{
    /// <summary>H₂SiO in a triclinic cell.</summary>
    public static readonly Molecule Silanone = XyzFile.Read(Sample("silanone.xyz"), cell: null, vacuum: null);

    public static Molecule FromXyz(string text, double[] cell = null, double? vacuum = null) =>
        WithFile(Encoding.UTF8.GetBytes(text), path => XyzFile.Read(path, cell, vacuum), ".xyz");
}
