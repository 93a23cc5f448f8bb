namespace SlpgPS.Binding;

/// <summary>Lists of names or numbers in output rows.</summary>
internal static class NameList
{
    /// <summary>A job or CLIXML drops a list's method and keeps this name, for which the type file has one.</summary>
    public const string TypeName = "Slpg.List";

    private static readonly PSCodeMethod AsText = new(nameof(ToString), typeof(NameList).GetMethod(nameof(Join)));

    /// <summary>A copy of the names that Export-Csv writes as the names, and not as "System.String[]".</summary>
    public static PSObject Of(Array names)
    {
        var list = PSObject.AsPSObject(names.Clone());
        list.Methods.Add(AsText, preValidated: true);
        list.TypeNames.Insert(0, TypeName);
        return list;
    }

    public static string Join(PSObject names) =>
        string.Join(", ", ((Array)names.BaseObject).Cast<object>().Select(item => Invariant($"{item}")));
}
