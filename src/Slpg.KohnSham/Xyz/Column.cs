namespace Slpg.KohnSham.Xyz;

/// <summary>A property of each atom, which takes <paramref name="Width"/> fields of its line.</summary>
internal sealed record Column(string Name, int Start, int Width)
{
    public int End => Start + Width;

    public string[] Fields(AtomLine line) => line.Fields[Start..End];
}
