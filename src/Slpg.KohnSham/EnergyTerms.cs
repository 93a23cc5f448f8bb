namespace Slpg.KohnSham;

/// <summary>The seven terms of the total energy, in hartree.</summary>
internal readonly record struct EnergyTerms(
    double Kinetic,
    double Hartree,
    double Local,
    double Nonlocal,
    double ExchangeCorrelation,
    double Ewald,
    double PspCore
)
{
    public double Total => Kinetic + Hartree + Local + Nonlocal + ExchangeCorrelation + Ewald + PspCore;
}
