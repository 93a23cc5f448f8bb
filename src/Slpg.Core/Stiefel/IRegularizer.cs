namespace Slpg;

/// <summary>A convex function r that is finite everywhere and has a proximal map.</summary>
public interface IRegularizer
{
    /// <summary>r(X).</summary>
    double Value(Matrix x);

    /// <summary>The Y that minimises stepSize · r(Y) + ‖Y − Z‖²/2.</summary>
    Matrix Proximal(Matrix z, double stepSize);
}
