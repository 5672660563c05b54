"""What joins the searches, the plan and the routes: solve and sweep."""
