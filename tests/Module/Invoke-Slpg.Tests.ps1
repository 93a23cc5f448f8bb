BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $A = New-SlpgMatrix @(4, 0, 0), @(0, 3, 0), @(0, 0, 1)
    $negativeTrace = { param($X) -($X.Transpose() * $A * $X).Trace() }
    $itsGradient = { param($X) -2 * $A * $X }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Invoke-Slpg' {
    It "runs script blocks on the pipeline's thread" {
        $threads = [System.Collections.Generic.HashSet[int]]::new()
        $watched = {
            $null = $threads.Add([Environment]::CurrentManagedThreadId)
            & $negativeTrace $_
        }
        $result = Invoke-Slpg $watched $itsGradient -Rows 3 -Columns 2 -Starts 4 -Tolerance 1e-9

        Get-Distance $result.Objective (-7) | Should -BeLessThan 1e-12
        @($threads) | Should -Be ([Environment]::CurrentManagedThreadId)
    }

    It 'takes a gradient as nested arrays, and a built-in penalty' {
        $asArrays = { param($X) (-2 * $A * $X).ToArray() }
        $start = @(1, 0.1), @(0.2, 1), @(0.3, 0.1)
        $result = Invoke-Slpg $negativeTrace $asArrays -InitialPoint $start -Penalty L1 -Gamma 0.5

        $result.Solution.Abs().Sign().Entries | Should -Be 1, 0, 0, 1, 0, 0
        Get-Distance $result.Objective (-6) | Should -BeLessThan 1e-12
    }

    It 'takes an object from Add-Type' {
        $library = [Slpg.Matrix].Assembly.Location
        Add-Type -ReferencedAssemblies $library -CompilerOptions '-nowarn:1701' -TypeDefinition '
            using Slpg;
            public class Rayleigh(Matrix a) : IObjective
            {
                public double Value(Matrix x) => -x.Dot(a * x);
                public Matrix Gradient(Matrix x) => -2 * a * x;
            }'
        $result = Invoke-Slpg ([Rayleigh]::new($A)) -Rows 3 -Columns 1
        Get-Distance $result.Objective (-4) | Should -BeLessThan 1e-6
    }

    It 'names an objective that <Name>' -ForEach @(
        @{ Name = 'throws'; Block = { throw 'boom' }; Says = ' failed at iteration 0: boom' }
        @{ Name = 'fails halfway'; Block = { $null.Trace(); 1 }; Says = ' failed at iteration 0*null*' }
        @{ Name = 'returns NaN'; Block = { [double]::NaN }; Says = ' returned NaN at iteration 0*' }
        @{ Name = 'returns a matrix'; Block = { $_ }; Says = '*not a number*' }
        @{ Name = 'counts from 1'; Block = { 1 + $_[3, 0] }; Says = '*count from 0*' }
        @{ Name = 'forgets its param'; Block = { ($A * $Unset).Sum() }; Says = '*param($X)*' }
    ) {
        { Invoke-Slpg $Block { $_ } -Rows 3 -Columns 2 } | Should -Throw "-Objective$Says"
    }

    It 'names a gradient that <Name>' -ForEach @(
        @{ Name = 'is turned'; Block = { $_.Transpose() }; Says = ' returned a 2 x 3 matrix at iteration 0*3 x 2*' }
        @{ Name = 'leaks output'; Block = { 'note'; $_ }; Says = '*2 values*' }
        @{ Name = 'multiplies the wrong way'; Block = { $_ * $A }; Says = '*3 x 2 matrix cannot multiply*' }
    ) {
        { Invoke-Slpg { 1 } $Block -Rows 3 -Columns 2 } | Should -Throw "-Gradient$Says"
    }

    It 'suggests the gradient check when it stalls' {
        $wrong = { param($X) 2 * $A * $X }
        $quietly = @{ WarningVariable = 'said'; WarningAction = 'SilentlyContinue' }
        $result = Invoke-Slpg $negativeTrace $wrong -Rows 3 -Columns 1 @quietly

        $result.Converged | Should -BeFalse
        "$said" | Should -BeLike '*Test-SlpgGradient*'
    }
}
