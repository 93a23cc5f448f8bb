using System.Globalization;
using System.Text.RegularExpressions;

namespace Slpg.KohnSham.Xyz;

/// <summary>The fields of an atom's line: those that Properties declares, or else an element and a position.</summary>
internal sealed partial class Columns
{
    private const string Plain = "species:S:1:pos:R:3";

    private readonly bool areDeclared;
    private readonly Column[] elements;
    private readonly Column position;

    private Columns(string? properties, string place)
    {
        areDeclared = properties is not null;
        All = Parse(properties ?? Plain, place);
        elements = [.. Find("species", width: 1), .. Find("Z", width: 1)];
        Column[] positions = Find("pos", width: 3);
        if (elements.Length == 0 || positions.Length != 1)
        {
            throw Frame.Invalid($"The Properties in {place} must include species:S:1 (or Z:I:1) and one pos:R:3.");
        }

        position = positions[0];
    }

    public Column[] All { get; }

    public static Columns Of(Comment comment) => new(comment.Find("Properties")?.Value, comment.Place);

    /// <summary>A plain line may have extra fields. With Properties, they could have shifted the columns.</summary>
    public void RequireFields(AtomLine line)
    {
        int expected = All[^1].End;
        if (areDeclared && line.Fields.Length != expected)
        {
            throw Frame.Invalid(
                $"Properties declares {expected} columns, but {line.Place} has {line.Fields.Length}. "
                    + "Correct the line, or make Properties list every column."
            );
        }

        if (line.Fields.Length < expected)
        {
            throw Frame.Invalid(
                $"There is too little in {line.Place}. Give an element and three coordinates, separated by spaces."
            );
        }
    }

    /// <summary>The symbol, the atomic number, or both.</summary>
    public IEnumerable<string> ElementNames(AtomLine line) => elements.SelectMany(column => column.Fields(line));

    public double[] Position(AtomLine line) =>
        Array.ConvertAll(position.Fields(line), field => Numbers.Coordinate(field, line.Place));

    private static Column[] Parse(string properties, string place)
    {
        List<Column> columns = [];
        int start = 0;
        foreach (string[] parts in properties.Trim().TrimEnd(':').Split(':').Chunk(3))
        {
            string declaration = string.Join(':', parts);
            if (!Declaration().IsMatch(declaration))
            {
                throw Frame.Invalid(
                    $"'{declaration}' in the Properties in {place} does not declare a column. "
                        + $"Give each a name, a type (S, I, R or L) and a count, as in {Plain}."
                );
            }

            int width = int.Parse(parts[2], CultureInfo.InvariantCulture);
            columns.Add(new Column(parts[0], start, width));
            start += width;
        }

        return [.. columns];
    }

    [GeneratedRegex("^[^:]+:[SIRLsirl]:[1-9][0-9]{0,4}$")]
    private static partial Regex Declaration();

    private Column[] Find(string name, int width) =>
        Array.FindAll(All, column =>
            column.Width == width && column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );
}
