namespace Slpg.Data.Pivoting;

/// <summary>What tools call the columns of a long table. Case, spaces and underscores do not matter.</summary>
internal static class Headings
{
    /// <summary>The likeliest first, for a table that has several.</summary>
    private static readonly string[] Values = Split(
        "cookedvalue countervalue metricvalue value val wert valeur valor average avg mean reading"
    );

    private static readonly string[] Metrics = Split(
        "path metric metricname metrics countername counter field series seriesname variable measure measurename "
            + "measurement parameter indicator kpi signal key item tag tagname channel question name"
    );

    private static readonly string[] Times = Split(
        "time timestamp datetime date ts timegenerated clock epoch zeit zeitstempel datum"
    );

    private static readonly string[] Units = Split("unit units unitname einheit");

    /// <summary>The column of values, or −1.</summary>
    public static int FindValue(string[] names) => Find(Values, names, Enumerable.Range(0, names.Length));

    /// <summary>Of some columns, the one that says what is measured, or −1.</summary>
    public static int FindMetric(string[] names, IEnumerable<int> among) => Find(Metrics, names, among);

    /// <summary>Of some columns, the one that is named like a time, or −1.</summary>
    public static int FindTime(string[] names, IEnumerable<int> among) => Find(Times, names, among);

    public static int FindUnit(string[] names) => Find(Units, names, Enumerable.Range(0, names.Length));

    /// <summary>"Name" and "Item" head ordinary tables too, but "__name__" is Prometheus's own.</summary>
    public static bool IsVague(string heading) =>
        heading != "__name__" && Bare(heading) is "name" or "item" or "tag" or "key";

    private static int Find(string[] usual, string[] names, IEnumerable<int> among)
    {
        ILookup<string, int> columns = among.ToLookup(i => Bare(names[i]));
        return usual.SelectMany(heading => columns[heading]).FirstOrDefault(-1);
    }

    private static string Bare(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string[] Split(string words) => words.Split(' ');
}
