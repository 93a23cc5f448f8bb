BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $A = New-SlpgMatrix @(4, 0, 0), @(0, 3, 0), @(0, 0, 1)
    $negativeTrace = { param($X) -($X.Transpose() * $A * $X).Trace() }
    $itsGradient = { param($X) -2 * $A * $X }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Test-SlpgGradient' {
    It 'passes the right gradient' {
        (Test-SlpgGradient $negativeTrace $itsGradient -Rows 3 -Columns 1).Passed | Should -BeTrue
    }

    It 'names the factor that a wrong one lacks' {
        $check = Test-SlpgGradient $negativeTrace { param($X) 2 * $A * $X } -Rows 3 -Columns 1
        $check.Message | Should -BeLike '*multiply it by -1*'
    }
}
