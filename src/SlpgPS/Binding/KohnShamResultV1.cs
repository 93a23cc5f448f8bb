using Slpg.Storage.Formats;
using Slpg.Storage.Schema;

namespace SlpgPS.Binding;

/// <summary>A <see cref="KohnShamResult"/> as CLIXML holds it. Slpg.Data does not know Kohn-Sham.</summary>
internal sealed class KohnShamResultV1 : SlpgResultV1
{
    public required double Kinetic { get; set; }

    public required double Hartree { get; set; }

    public required double Local { get; set; }

    public required double Nonlocal { get; set; }

    public required double ExchangeCorrelation { get; set; }

    public required double Ewald { get; set; }

    public required double PspCore { get; set; }

    public required double[] Eigenvalues { get; set; }

    public required double Cutoff { get; set; }

    public required int[] Grid { get; set; }

    public required double[][] Cell { get; set; }

    public required string[] Elements { get; set; }

    public required double[][] Positions { get; set; }

    public KohnShamResult ToResult()
    {
        var result = new KohnShamResult
        {
            Kinetic = Kinetic,
            Hartree = Hartree,
            Local = Local,
            Nonlocal = Nonlocal,
            ExchangeCorrelation = ExchangeCorrelation,
            Ewald = Ewald,
            PspCore = PspCore,
            Eigenvalues = Eigenvalues,
            Cutoff = Cutoff,
            Grid = Grid,
            Cell = Cell,
            Elements = Elements,
            Positions = Positions,
        };
        Restore.CopyInherited(this, result);
        return result;
    }
}
