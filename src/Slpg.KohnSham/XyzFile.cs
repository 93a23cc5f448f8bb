using System.Globalization;
using System.Text.RegularExpressions;

namespace Slpg.KohnSham;

/// <summary>Reads plain and extended XYZ, in ångström.</summary>
internal static partial class XyzFile
{
    public const double DefaultVacuum = 4;

    /// <summary>
    /// The cell is <paramref name="cell"/> (1 or 3 edges, or 9 vector components), or else the file's Lattice, or else a box with
    /// <paramref name="vacuum"/> ångström on every side.
    /// </summary>
    public static Molecule Read(string path, double[]? cell, double? vacuum)
    {
        string source = $"'{Path.GetFileName(path)}'";
        string[] lines = [.. File.ReadLines(path).Take(100_000)];
        int top = Array.FindIndex(lines, line => line.Trim().Length > 0);
        if (
            top < 0
            || !int.TryParse(lines[top].Trim().TrimEnd(',', ';'), CultureInfo.InvariantCulture, out int count)
            || count < 1
        )
        {
            throw Invalid(
                $"Line {Math.Max(top, 0) + 1} of {source} must hold the number of atoms, and the next a comment. Give an XYZ file."
            );
        }

        string comment = lines.ElementAtOrDefault(top + 1) ?? "";
        (string Text, int Number)[] body =
        [
            .. lines
                .Select((text, i) => (text.Trim().Trim('\u001A'), i + 1))
                .Skip(top + 2)
                .Where(line => line.Item1.Length > 0),
        ];
        if (body.Length != count)
        {
            string hint =
                body.Length > count && int.TryParse(body[count].Text, out _)
                    ? "It holds several frames: save the one that you want."
                    : "Correct the count, and keep the comment line after it.";
            throw Invalid(
                $"{source} says that it has {count} atoms, but {body.Length} lines follow the comment. {hint}"
            );
        }

        if (ChargeKey().Match(comment) is { Success: true } charge)
        {
            throw Invalid(
                $"The comment of {source} says '{charge.Value}', but only neutral systems are supported. Remove it if the neutral energy is what you want."
            );
        }

        (int species, int position) = Columns(comment, source);
        Atom[] atoms = Array.ConvertAll(body, line =>
        {
            string place = $"line {line.Number} of {source}";
            string[] fields = Split(line.Text);
            return fields.Length < Math.Max(species + 1, position + 3)
                ? throw Invalid(
                    $"There is too little in {place}. Give an element and three coordinates, separated by spaces."
                )
                : new Atom(
                    Element.Find(fields[species], place),
                    Molecule.FromAngstroms(Numbers(fields[position..(position + 3)], place))
                );
        });
        return new Molecule(
            atoms,
            cell is not null ? Cell(cell, "-Cell")
                : vacuum is null && Stated(comment, $"line {top + 2} of {source}") is { } stated ? stated
                : Box(atoms, vacuum ?? DefaultVacuum)
        );
    }

    private static Lattice? Stated(string comment, string place) =>
        LatticeKey().Match(comment) is { Success: true } match
            ? Cell(
                Numbers(
                    Split(
                        Regex.Replace(
                            match.Groups[1].Value,
                            match.Value.Contains('[') ? @"[\[\],]" : @",\s|(?<=\.\d*),",
                            " "
                        )
                    ),
                    place
                ),
                $"The Lattice in {place}"
            )
        : comment.Contains("Lattice=", StringComparison.OrdinalIgnoreCase)
            ? throw Invalid($"The Lattice in {place} must be nine numbers in double quotes.")
        : null;

    private static Lattice Cell(double[] values, string name) =>
        values switch
        {
            [> 0 and var edge] => Cell([edge, edge, edge], name),
            [> 0 and var a, > 0 and var b, > 0 and var c] => Cell([a, 0, 0, 0, b, 0, 0, 0, c], name),
            { Length: 9 } => new Lattice([.. values.Chunk(3).Select(vector => Molecule.FromAngstroms(vector))]),
            _ => throw new SlpgException(
                "InvalidCell",
                $"{name} must be one positive edge, three, or the nine components of three vectors, in ångström."
            ),
        };

    private static Lattice Box(Atom[] atoms, double vacuum)
    {
        double[][] positions = Array.ConvertAll(atoms, atom => Molecule.ToAngstroms(atom.Position));
        return vacuum > 0
            ? Cell(
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(i => positions.Max(at => at[i]) - positions.Min(at => at[i]) + (2 * vacuum)),
                ],
                "The box"
            )
            : throw new SlpgException(
                "InvalidCell",
                Invariant($"-Vacuum is {vacuum}. Give a positive margin in ångström, such as 4.")
            );
    }

    /// <summary>Where the element and the first coordinate are, from an extended file's Properties=name:type:count:... list.</summary>
    private static (int Species, int Position) Columns(string comment, string source)
    {
        if (PropertiesKey().Match(comment) is not { Success: true } match)
        {
            return (0, 1);
        }

        var starts = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        int next = 0;
        foreach (string[] property in match.Groups[1].Value.Split(':').Chunk(3))
        {
            starts[property[0]] = next;
            next += property.Length == 3 && byte.TryParse(property[2], out byte width) ? width : 1;
        }

        return
            (starts.TryGetValue("species", out int species) || starts.TryGetValue("Z", out species))
            && starts.TryGetValue("pos", out int position)
            ? (species, position)
            : throw Invalid($"The Properties of {source} must include species:S:1 and pos:R:3.");
    }

    private static string[] Split(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    // No coordinate reaches a thousand, so a comma can only be a decimal mark. Fortran writes exponents with D, and Mathematica with *^.
    private static double[] Numbers(string[] fields, string place) =>
        Array.ConvertAll(fields, text =>
            double.TryParse(
                text.Replace(',', '.')
                    .Replace('D', 'E')
                    .Replace('d', 'e')
                    .Replace('\u2212', '-')
                    .Replace("*^", "e", StringComparison.Ordinal),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            )
            && Math.Abs(value) < 1e6
                ? value
                : throw Invalid($"'{text}' in {place} is not a coordinate. Give a number in ångström.")
        );

    private static SlpgException Invalid(string message) => new("InvalidXyz", message);

    [GeneratedRegex(
        """Lattice\s*=\s*(?:["'“{](?<1>[^"'”}]*)|(?<1>\[\[.*?\]\]))""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LatticeKey();

    [GeneratedRegex(@"\bcharge\s*=\s*[+-]?[1-9]\S*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ChargeKey();

    [GeneratedRegex("""Properties\s*=\s*"?([\w:]+)""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PropertiesKey();
}
