BeforeAll { . "$PSScriptRoot/Setup.ps1" }
AfterAll { Set-Location $PSScriptRoot }

Describe 'A matrix index in a script block' {
    BeforeAll {
        $shape = @{ Rows = 3; Columns = 1; ErrorAction = 'Stop' }
        $value = { param($X) - $X[0, 0] }
        $gradient = { New-SlpgMatrix -1, 0, 0 }
    }

    It 'is an error in the objective if it is out of range' {
        { Invoke-Slpg { param($X) $X[0, 0] + $X[3, 0] } $gradient @shape } |
            Should -Throw '*`[3, 0`] is outside a 3 x 1 matrix*'
    }

    It 'is an error in the gradient if it is out of range' {
        { Invoke-Slpg $value { param($X) $X * (1 + $X[0, -1]) } @shape } |
            Should -Throw '*`[0, -1`] is outside a 3 x 1 matrix*'
    }

    It 'is not blamed for a bad index before the command' {
        $null = (New-SlpgMatrix 1, 2, 3)[9, 9]
        $result = Invoke-Slpg $value $gradient @shape
        [Math]::Abs($result.Objective + 1) | Should -BeLessThan 1e-6
    }
}
