namespace Slpg.KohnSham.Xyz;

/// <summary>What a comment's Lattice and pbc say.</summary>
/// <param name="Components">The lattice's numbers in ångström, vector after vector. Null if there is no cell.</param>
/// <param name="IsPeriodic">For each of the three axes.</param>
internal sealed record StatedCell(double[]? Components, bool[] IsPeriodic)
{
    private const int Dimensions = 3;

    public static StatedCell Of(Comment comment)
    {
        Pair? lattice = comment.Find("Lattice");
        Pair? pbc = comment.Find("pbc");
        double[]? components = lattice is null ? null : ReadLattice(lattice, comment.Place);

        // Some writers give a molecule a lattice of zeros.
        bool hasCell = components is not null && components.Any(component => component != 0);
        bool[] isPeriodic = pbc is null ? [hasCell, hasCell, hasCell] : ReadPeriodicity(pbc, comment.Place);
        if (!hasCell && isPeriodic.Contains(true))
        {
            throw new SlpgException(
                "InvalidCell",
                $"The pbc in {comment.Place} says that the atoms repeat, but there is no Lattice to say how. "
                    + $"Give {Setting.Cell}, or {Setting.Vacuum} if they are a molecule."
            );
        }

        return new StatedCell(hasCell ? components : null, isPeriodic);
    }

    private static double[] ReadLattice(Pair lattice, string place)
    {
        string[][] rows = lattice.Rows();
        bool isList = rows.Length == 1 && rows[0].Length > 0;
        bool isMatrix = rows.Length == Dimensions && rows.All(row => row.Length == Dimensions);
        if (!lattice.IsEnclosed || !(isList || isMatrix))
        {
            throw Frame.Invalid(
                $"The Lattice in {place} must be nine numbers in double quotes, or three lists of three in brackets. "
                    + $"Correct it, or give {Setting.Cell} or {Setting.Vacuum}."
            );
        }

        return Array.ConvertAll(lattice.Items(), item => Numbers.Coordinate(item, place));
    }

    private static bool[] ReadPeriodicity(Pair pbc, string place)
    {
        bool?[] flags = Array.ConvertAll(pbc.Items(), ReadFlag);
        if (flags.Length is not (1 or Dimensions) || flags.Contains(null))
        {
            throw Frame.Invalid($"'{pbc.Text}' in {place} must be T or F for each axis, as in pbc=\"T T F\".");
        }

        // One flag stands for all three axes.
        return [.. Enumerable.Range(0, Dimensions).Select(axis => flags[axis % flags.Length] == true)];
    }

    private static bool? ReadFlag(string text) =>
        text.ToUpperInvariant() switch
        {
            "T" or "TRUE" or "1" => true,
            "F" or "FALSE" or "0" => false,
            _ => null,
        };
}
