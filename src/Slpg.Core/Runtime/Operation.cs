using System.Runtime.CompilerServices;

namespace Slpg.Runtime;

/// <summary>
/// Something else that a message can tell the user to do. The host says which of its commands does it.
/// </summary>
internal sealed class Operation
{
    public static readonly Operation CheckGradient = new();
    public static readonly Operation ComputeCovariance = new();
    public static readonly Operation ImportCovariance = new();
    public static readonly Operation ExportCovariance = new();
    public static readonly Operation ImportData = new();
    public static readonly Operation ImportModel = new();
    public static readonly Operation ExportModel = new();
    public static readonly Operation ExportTrace = new();
    public static readonly Operation NewMonitor = new();
    public static readonly Operation SetMonitor = new();
    public static readonly Operation ListIncidents = new();
    public static readonly Operation ExportMonitor = new();
    public static readonly Operation ParseCsv = new();
    public static readonly Operation ParseJson = new();

    private Operation([CallerMemberName] string name = "") => Name = name;

    public string Name { get; }

    public override string ToString() => Vocabulary.Current.Spell(this);
}
