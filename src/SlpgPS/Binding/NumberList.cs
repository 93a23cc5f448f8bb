namespace SlpgPS.Binding;

/// <summary>Lists of numbers in output rows.</summary>
internal static class NumberList
{
    private static readonly PSCodeMethod AsText = new(nameof(ToString), typeof(NumberList).GetMethod(nameof(Join)));

    /// <summary>The numbers, which Export-Csv then writes as numbers, and not as "System.Double[]".</summary>
    public static PSObject Of(double[] numbers)
    {
        var list = PSObject.AsPSObject(numbers);
        list.Methods.Add(AsText, preValidated: true);
        list.TypeNames.Insert(0, NameList.TypeName);
        return list;
    }

    public static string Join(PSObject numbers) =>
        string.Join(", ", ((double[])numbers.BaseObject).Select(number => Invariant($"{number}")));
}
