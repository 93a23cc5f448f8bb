namespace Slpg.Benchmarks;

/// <summary>The seconds that we and a library take for the same work.</summary>
internal sealed record Comparison(string Work, double Ours, string Peer, double Theirs)
{
    /// <summary>Far above rounding, and far below the effect of any real difference in the work.</summary>
    private const double AgreementTolerance = 1e-9;

    /// <summary>Holds both our kernels and MathNet to one thread.</summary>
    public static Session.Scope OnOneThread()
    {
        MathNet.Numerics.Control.UseManaged();
        MathNet.Numerics.Control.UseSingleThread();
        return new Session { ThreadLimit = 1 }.Enter();
    }

    /// <summary>Two times can be compared only if both sides computed the same thing.</summary>
    public static void RequireAgreement(string work, double[] ours, double[] theirs)
    {
        double largestEntry = theirs.Max(Math.Abs);
        double largestGap = ours.Zip(theirs, (our, their) => Math.Abs(our - their)).Max();
        bool agree = ours.Length == theirs.Length && largestGap <= AgreementTolerance * largestEntry;
        if (!agree)
        {
            throw new InvalidOperationException($"{work}: the two results differ by {largestGap}.");
        }
    }
}
