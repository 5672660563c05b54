"""What a visitor does in several moves, with a browser or without."""


class Steps:
    def solve_for(self, trucks):
        self.go("Solve")
        self.choose("By number of trucks")
        self.fill("Trucks", trucks)
        self.press("Make zones")
        self.sees("Final plan")
