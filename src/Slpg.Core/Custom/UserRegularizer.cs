using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Custom;

/// <summary>A user's r, whose prox is differentiated numerically.</summary>
internal sealed class UserRegularizer(IRegularizer regularizer, UserCalls calls) : Regularizer
{
    /// <summary>The root of the rounding unit, which is the best relative length for a forward difference.</summary>
    private const double DifferenceLength = 1e-8;

    /// <summary>Rivals lie this close to the prox's answer, so that their first-order terms decide.</summary>
    private const double RivalDistance = 1e-3;

    /// <summary>The two terms cancel at a true minimum. An iterative prox may leave this share of them.</summary>
    private const double AllowedImbalance = 0.05;

    /// <summary>The relative rounding that is allowed for in the terms themselves.</summary>
    private const double TermRounding = 1e-12;

    private Matrix lastArgument = new(0, 0);

    /// <summary>A user's prox may couple the rows, and must stay on the caller's thread.</summary>
    public override void Pass(Tall shape, long workPerRow, Span<double> totals, BlockAction action)
    {
        totals.Clear();
        action(shape.All, totals);
    }

    public override void Proximal(Tall z, double stepSize, Block block)
    {
        lastArgument = z.ToMatrix();
        CallProximal(lastArgument.Clone(), stepSize, z);
    }

    public override void Differentiate(Tall y, double stepSize, Tall w, Block block)
    {
        Matrix direction = w.ToMatrix();
        double directionSize = direction.Norm();
        if (directionSize > 0)
        {
            double distance = DifferenceLength * Math.Max(lastArgument.Norm(), 1) / directionSize;
            CallProximal(lastArgument.Plus(distance, direction), stepSize, w);
            Products.Combine(1, w, -1, y, w);
            Products.Combine(1 / distance, w, 0, w, w);
        }
    }

    /// <summary>
    /// With a prox that is not r's, a run would converge to the wrong point. So a few rivals beside the prox's answer
    /// at Z must not be better than it.
    /// </summary>
    public void Verify(Matrix z, double stepSize)
    {
        var packed = Tall.From(z);
        Proximal(packed, stepSize);
        Matrix y = packed.ToMatrix();
        ProxTerms answer = TermsAt(y, z, stepSize);

        Matrix[] directions = [z - y, y - z, -y, y];
        foreach (Matrix direction in directions)
        {
            ProxTerms rival = TermsAt(y + (RivalDistance * direction), z, stepSize);
            if (rival.IsClearlyBelow(answer))
            {
                throw Mismatch(stepSize);
            }
        }
    }

    protected override double Value(Tall x, Block block) =>
        calls.ForNumber(Setting.Regularizer, () => regularizer.Value(x.ToMatrix()));

    private static SlpgException Mismatch(double stepSize) =>
        new(
            "ProximalMismatch",
            Invariant($"{Setting.Proximal} is not the prox of {Setting.Regularizer}: at step size {stepSize:G3} ")
                + "it does not return the Y that minimises step * r(Y) + |Y - Z|^2 / 2. "
                + "Check that it uses the step size and the same weight. "
                + "A projection onto constraints is not supported."
        );

    private void CallProximal(Matrix z, double stepSize, Tall result) =>
        calls.ForMatrix(Setting.Proximal, () => regularizer.Proximal(z, stepSize), result);

    private ProxTerms TermsAt(Matrix y, Matrix z, double stepSize)
    {
        Matrix move = y - z;
        return new ProxTerms(stepSize * Value(Tall.From(y)), move.Dot(move) / 2);
    }

    /// <summary>The two terms whose sum a prox minimises: ηr(Y) and ‖Y − Z‖²/2.</summary>
    private readonly record struct ProxTerms(double Penalty, double Distance)
    {
        private double Sum => Penalty + Distance;

        public bool IsClearlyBelow(ProxTerms other)
        {
            double change = Math.Abs(Penalty - other.Penalty) + Math.Abs(Distance - other.Distance);
            double rounding = TermRounding * (Math.Abs(other.Penalty) + other.Distance);
            return Sum < other.Sum - (AllowedImbalance * change) - rounding;
        }
    }
}
