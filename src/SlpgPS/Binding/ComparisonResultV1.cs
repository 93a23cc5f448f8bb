using Slpg.Storage.Formats;
using Slpg.Storage.Schema;

namespace SlpgPS.Binding;

/// <summary>A <see cref="ComparisonResult"/> as CLIXML holds it. Slpg.Data does not know the baselines.</summary>
internal sealed class ComparisonResultV1 : SlpgResultV1
{
    public required double? Beta { get; set; }

    public ComparisonResult ToResult()
    {
        var result = new ComparisonResult { Beta = Beta };
        Restore.CopyInherited(this, result);
        return result;
    }
}
