BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $silanone = @{ Path = "$Samples/silanone.xyz"; Cutoff = 8; Grid = 24, 25, 20 }
    $knownEnergy = -19.2402479896
    $result = Invoke-KohnSham @silanone
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Invoke-KohnSham' {
    It 'has terms that add up to the known energy' {
        $terms = 'Kinetic', 'Hartree', 'Local', 'Nonlocal', 'ExchangeCorrelation', 'Ewald', 'PspCore'
        $sum = ($terms | ForEach-Object { $result.$_ } | Measure-Object -Sum).Sum

        Get-Distance $sum $knownEnergy | Should -BeLessThan 5e-9
        Get-Distance $result.TotalEnergy $knownEnergy | Should -BeLessThan 5e-9
    }

    It 'takes more steps without the preconditioner' {
        (Invoke-KohnSham @silanone -NoPreconditioner).Iterations | Should -BeGreaterThan $result.Iterations
    }

    It 'has nothing to do from its own result' {
        (Invoke-KohnSham @silanone -InitialPoint $result).Iterations | Should -Be 0
    }
}
