namespace Slpg;

/// <summary>
/// A smooth function f of an n × p matrix. The solver calls it from one thread, also at points that are not quite
/// orthonormal.
/// </summary>
public interface IObjective
{
    /// <summary>f(X), which must be finite.</summary>
    double Value(Matrix x);

    /// <summary>The ordinary, Euclidean gradient, with the shape of <paramref name="x"/>.</summary>
    Matrix Gradient(Matrix x);
}
