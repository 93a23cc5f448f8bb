using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Custom;

/// <summary>A user's f. Each call gets its own copy of X, so the user's code may keep it or change it.</summary>
internal sealed class UserObjective(IObjective objective, UserCalls calls) : ISmoothFunction
{
    public double Value(Tall x) => calls.ForNumber(Setting.Objective, () => objective.Value(x.ToMatrix()));

    public void Gradient(Tall x, Tall gradient) =>
        calls.ForMatrix(Setting.Gradient, () => objective.Gradient(x.ToMatrix()), gradient);
}
