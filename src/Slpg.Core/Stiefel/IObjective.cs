namespace Slpg;

/// <summary>A smooth function f of an n × p matrix. The solver calls it from one thread, also at points that are not quite orthonormal.</summary>
public interface IObjective
{
    double Value(Matrix x);

    /// <summary>The ordinary, Euclidean gradient, with the shape of <paramref name="x"/>.</summary>
    Matrix Gradient(Matrix x);
}

/// <summary>A convex function r that is finite everywhere and has a proximal map.</summary>
public interface IRegularizer
{
    double Value(Matrix x);

    /// <summary>The Y that minimises stepSize · r(Y) + ‖Y − Z‖²/2.</summary>
    Matrix Proximal(Matrix z, double stepSize);
}
