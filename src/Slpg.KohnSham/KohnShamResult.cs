namespace Slpg;

/// <summary>
/// A Kohn-Sham ground state. Energies are in hartree, and lengths in ångström. The solution's columns are the orbitals.
/// </summary>
public sealed class KohnShamResult : SlpgResult
{
    internal KohnShamResult() { }

    public double TotalEnergy => Objective;

    public double Kinetic { get; internal set; }

    public double Hartree { get; internal set; }

    /// <summary>The local part of the pseudopotentials.</summary>
    public double Local { get; internal set; }

    public double Nonlocal { get; internal set; }

    public double ExchangeCorrelation { get; internal set; }

    /// <summary>The repulsion of the ions.</summary>
    public double Ewald { get; internal set; }

    /// <summary>What remains of the local pseudopotentials at G = 0.</summary>
    public double PspCore { get; internal set; }

    /// <summary>The occupied orbitals' energies, lowest first.</summary>
    public double[] Eigenvalues { get; internal set; } = [];

    public int PlaneWaves => Solution.Rows;

    /// <summary>The number of doubly occupied orbitals.</summary>
    public int Orbitals => Solution.Columns;

    public double Cutoff { get; internal set; }

    public int[] Grid { get; internal set; } = [];

    /// <summary>The three cell vectors.</summary>
    public double[][] Cell { get; internal set; } = [];

    public string[] Elements { get; internal set; } = [];

    public double[][] Positions { get; internal set; } = [];
}
