namespace Slpg.Models;

internal static class DataSets
{
    /// <summary>An equal data set that shares no array with the first.</summary>
    public static DataSet Copy(DataSet data) =>
        new()
        {
            Variables = [.. data.Variables],
            Labels = [.. data.Labels],
            Values = Array.ConvertAll(data.Values, row => row.ToArray()),
            LeftOut = [.. data.LeftOut],
        };
}
